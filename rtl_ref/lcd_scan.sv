// The common counter: cuts time into frames, a slot for each common, and two halves a slot.
//
// A half slot lasts half_frame_i / commons_i ticks. The remainder of that division is carried from
// slot to slot, which keeps the frame exact and the two halves of each slot equal.
module lcd_scan (
  input  logic        clk_i,
  input  logic        rst_ni,

  // Taken when a frame is due.
  input  logic        enable_i,
  input  logic [2:0]  commons_i,
  input  logic [12:0] half_frame_i,  // in ticks
  input  logic        half_bias_i,
  input  logic        line_inversion_i,

  // A follower starts its frames on another scan's sync_o, not on its own count.
  input  logic        follow_i,
  input  logic [1:0]  sync_i,
  output logic [1:0]  sync_o,        // {the coming tick starts a frame, that frame is odd}

  // The slot that the coming tick starts, if slot_start_o is high.
  output logic        slot_start_o,
  output logic [2:0]  next_slot_o,
  output logic [2:0]  next_commons_o,

  // The slot in progress.
  output logic        running_o,
  output logic [2:0]  slot_o,
  output logic [2:0]  commons_o,     // commons_i while the scan is stopped
  output logic        half_bias_o,
  output logic        inverted_o     // the phase is not the one that the scan began with
);

  logic [2:0]  commons_q;
  logic [12:0] half_frame_q;
  logic        line_inversion_q;
  logic        odd_frame_d, odd_frame_q;
  logic        second_half_q;
  logic [12:0] budget_q;  // what is left of the half slot; a tick costs commons_q
  logic [2:0]  carry_q;   // the remainder that this slot inherited

  logic half_end, slot_end, frame_end, frame_due, frame_start;

  assign half_end    = budget_q < 13'(commons_q);
  assign slot_end    = half_end && second_half_q;
  assign frame_end   = slot_end && slot_o == commons_q - 3'd1;
  assign frame_due   = follow_i ? sync_i[1] : !running_o || frame_end;
  assign frame_start = frame_due && enable_i;
  assign odd_frame_d = follow_i ? sync_i[0] : running_o && !odd_frame_q;

  assign sync_o         = {frame_start, odd_frame_d};
  assign slot_start_o   = frame_start || (running_o && slot_end && !frame_end);
  assign next_slot_o    = frame_start ? 3'd0 : slot_o + 3'd1;
  assign next_commons_o = frame_start ? commons_i : commons_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      running_o <= 1'b0;
    end else if (frame_due) begin
      running_o <= enable_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (frame_start) begin
      commons_q        <= commons_i;
      half_frame_q     <= half_frame_i;
      half_bias_o      <= half_bias_i;
      line_inversion_q <= line_inversion_i;
      odd_frame_q      <= odd_frame_d;
    end
  end

  // A follower whose frame ends early matches no branch, and so waits in its last half slot.
  always_ff @(posedge clk_i) begin
    if (frame_start) begin
      slot_o        <= 3'd0;
      second_half_q <= 1'b0;
      carry_q       <= 3'd0;
      budget_q      <= half_frame_i - 13'(commons_i);
    end else if (slot_start_o) begin
      slot_o        <= next_slot_o;
      second_half_q <= 1'b0;
      carry_q       <= budget_q[2:0];
      budget_q      <= half_frame_q + budget_q - 13'(commons_q);
    end else if (!half_end) begin
      budget_q      <= budget_q - 13'(commons_q);
    end else if (!second_half_q) begin
      second_half_q <= 1'b1;
      budget_q      <= half_frame_q + 13'(carry_q) - 13'(commons_q);
    end
  end

  assign commons_o  = running_o ? commons_q : commons_i;
  assign inverted_o = line_inversion_q ? second_half_q : odd_frame_q;

endmodule

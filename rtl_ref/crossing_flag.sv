// A flag that one clock sets and another clears. The crossing is ideal: it has no synchroniser,
// so the very next edge on the other side sees the change.
module crossing_flag (
  input  logic rst_ni,
  input  logic set_clk_i,
  input  logic set_i,
  input  logic clear_clk_i,
  input  logic clear_i,
  output logic flag_o
);

  logic set_q, clear_q;

  always_ff @(posedge set_clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      set_q <= 1'b0;
    end else if (set_i) begin
      set_q <= !clear_q;
    end
  end

  always_ff @(posedge clear_clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      clear_q <= 1'b0;
    end else if (clear_i) begin
      clear_q <= set_q;
    end
  end

  assign flag_o = set_q != clear_q;

endmodule

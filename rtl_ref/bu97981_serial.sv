// The 3-wire shift register. A byte or nibble is valid at a rising edge of commit_clk_o: its last
// rising SCL (Japanese datasheet) or the falling SCL after that (English datasheets).
module bu97981_serial (
  input  logic       rst_ni,  // low while CSB is high
  input  logic       scl_i,
  input  logic       sd_i,
  input  logic       commit_falling_i,

  output logic       commit_clk_o,
  output logic [7:0] data_o,  // a nibble is in the low bits
  output logic       byte_valid_o,
  output logic       nibble_valid_o
);

  logic [7:0] shift_d, shift_q;
  logic [2:0] count_d, count_q;
  logic       started_q;

  assign shift_d = {shift_q[6:0], sd_i};
  assign count_d = count_q + 3'd1;

  always_ff @(posedge scl_i or negedge rst_ni) begin
    if (!rst_ni) begin
      shift_q   <= '0;
      count_q   <= '0;
      started_q <= 1'b0;
    end else begin
      shift_q   <= shift_d;
      count_q   <= count_d;
      started_q <= 1'b1;
    end
  end

  logic [2:0] count;

  assign commit_clk_o   = scl_i ^ commit_falling_i;
  assign data_o         = commit_falling_i ? shift_q : shift_d;
  assign count          = commit_falling_i ? count_q : count_d;
  assign nibble_valid_o = started_q && count[1:0] == 2'd0;
  assign byte_valid_o   = started_q && count == 3'd0;

endmodule

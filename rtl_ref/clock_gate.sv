// Passes the rising edges of clk_i that come while enable_i is high. Enabling it during a high
// phase makes no edge, and disabling it releases the output at once, so gates can be ORed even if
// one clock has stopped high.
module clock_gate (
  input  logic clk_i,
  input  logic enable_i,
  output logic clk_o
);

  logic armed;

  // Where a strap ties enable_i low, the latch folds away.
  /* verilator lint_off NOLATCH */
  always_latch begin
    if (!clk_i || !enable_i) armed = enable_i;
  end
  /* verilator lint_on NOLATCH */

  assign clk_o = clk_i && armed;

endmodule

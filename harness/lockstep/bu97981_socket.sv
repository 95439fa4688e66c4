// bu97981 as lockstep drives it. Verilated code works out all logic that hangs on an input at every
// step, and every pin hangs on INHb. So INHb passes through a register, on a pulse of apply_i.
module bu97981_socket
  import lcd_pkg::*;
  import bu97981_pkg::*;
#(
  parameter  int Part = PartBu97981Kv,
  localparam int Segs = Part == PartBu97981Kv ? 49 : Part == PartBu97981Muv ? 42 : 28
) (
  input  logic              apply_i,
  input  logic              inhb_i,

  input  logic              por_ni, osc_i, commit_falling_i, csb_i, scl_i, sd_i, clkin_i,
  input  logic              preload_i,
  input  logic [4*Segs-1:0] display_image_i, blink_image_i,

  output wire  [2:0]        com_o [4],
  output wire  [2:0]        seg_o [Segs],
  output wire  [2:0]        led_o [3],
  output level_t            pwmout_o,
  output logic [2:0]        regulator_o
);

  logic inhb_q;

  always_ff @(posedge apply_i) begin
    inhb_q <= inhb_i;
  end

  bu97981 #(.Part(Part)) u_chip (.inhb_i(inhb_q), .*);

endmodule

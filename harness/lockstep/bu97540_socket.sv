// bu97540_board as lockstep drives it. As in bu97981_socket, and for the same speed, the inputs
// that seldom change pass through registers, on a pulse of apply_i.
module bu97540_socket
  import lcd_pkg::*;
  import bu97540_pkg::*;
#(
  parameter int Slaves = 0
) (
  input  logic                   apply_i,
  input  logic                   dt_swap_i, diodes_i,
  input  logic [30:1]            keys_i,

  input  logic                   por_ni, osc_i, sce_i, scl_i, sdi_i, osc_in_i,
  input  logic                   preload_i,
  input  logic [DisplayBits-1:0] master_image_i, slave_image_i,

  output wire  [2:0]             master_s_o [1:73],
  output wire  [2:0]             slave_s_o [1:73],
  output level_t                 sdo_o,
  output logic [3:0]             master_contrast_o, slave_contrast_o
);

  logic        dt_swap_q, diodes_q;
  logic [30:1] keys_q;

  always_ff @(posedge apply_i) begin
    dt_swap_q <= dt_swap_i;
    diodes_q  <= diodes_i;
    keys_q    <= keys_i;
  end

  bu97540_board #(.Slaves(Slaves)) u_board (
    .dt_swap_i(dt_swap_q),
    .diodes_i (diodes_q),
    .keys_i   (keys_q),
    .*
  );

endmodule

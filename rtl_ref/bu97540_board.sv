// A BU97540KV master with its key matrix and an optional slave on the same bus.
module bu97540_board
  import lcd_pkg::*;
  import bu97540_pkg::*;
#(
  parameter int Slaves = 0  // 0 or 1
) (
  input  logic                   por_ni,
  input  logic                   osc_i,
  input  logic                   dt_swap_i,
  input  logic                   diodes_i,

  input  logic                   preload_i,
  input  logic [DisplayBits-1:0] master_image_i,
  input  logic [DisplayBits-1:0] slave_image_i,

  input  logic                   sce_i,
  input  logic                   scl_i,
  input  logic                   sdi_i,
  input  logic                   osc_in_i,
  input  logic [30:1]            keys_i,

  output wire  [2:0]             master_s_o [1:73],
  output wire  [2:0]             slave_s_o [1:73],
  output level_t                 sdo_o,
  output logic [3:0]             master_contrast_o,
  output logic [3:0]             slave_contrast_o
);

  logic       clkio;
  logic [1:0] syncio;
  logic [6:1] ks;
  logic [5:1] ki;

  bu97540 u_master (
    .por_ni,
    .osc_i,
    .dt_swap_i,
    .preload_i,
    .image_i   (master_image_i),
    .ms_i      (1'b0),
    .sce_i,
    .scl_i,
    .sdi_i,
    .osc_in_i,
    .clkio_i   (1'b0),
    .syncio_i  (2'b00),
    .clkio_o   (clkio),
    .syncio_o  (syncio),
    .ks_o      (ks),
    .ki_i      (ki),
    .s_o       (master_s_o),
    .sdo_o,
    .contrast_o(master_contrast_o)
  );

  key_matrix u_keys (.diodes_i, .keys_i, .ks_i(ks), .ki_o(ki));

  if (Slaves != 0) begin : gen_slave
    logic       unused_clkio;
    logic [1:0] unused_syncio;
    logic [6:1] unused_ks;
    level_t     unused_sdo;

    bu97540 u_slave (
      .por_ni,
      .osc_i     (1'b0),
      .dt_swap_i,
      .preload_i,
      .image_i   (slave_image_i),
      .ms_i      (1'b1),
      .sce_i,
      .scl_i,
      .sdi_i,
      .osc_in_i  (1'b0),
      .clkio_i   (clkio),
      .syncio_i  (syncio),
      .clkio_o   (unused_clkio),
      .syncio_o  (unused_syncio),
      .ks_o      (unused_ks),
      .ki_i      (5'd0),
      .s_o       (slave_s_o),
      .sdo_o     (unused_sdo),
      .contrast_o(slave_contrast_o)
    );
  end else begin : gen_no_slave
    logic unused_slave_inputs;

    assign unused_slave_inputs = ^{slave_image_i, clkio, syncio};
    assign slave_contrast_o    = '0;

    for (genvar s = 1; s <= 73; s++) begin : gen_pin
      assign slave_s_o[s] = LevelFloating;
    end
  end

endmodule

// BU97540KV, as master or slave. README.md describes the ports.
module bu97540
  import lcd_pkg::*;
  import bu97540_pkg::*;
(
  input  logic                   por_ni,
  input  logic                   osc_i,
  input  logic                   dt_swap_i,

  input  logic                   preload_i,
  input  logic [DisplayBits-1:0] image_i,

  input  logic                   ms_i,
  input  logic                   sce_i,
  input  logic                   scl_i,
  input  logic                   sdi_i,
  input  logic                   osc_in_i,

  input  logic                   clkio_i,
  input  logic [1:0]             syncio_i,
  output logic                   clkio_o,
  output logic [1:0]             syncio_o,

  output logic [6:1]             ks_o,
  input  logic [5:1]             ki_i,

  output wire  [2:0]             s_o [1:73],
  output level_t                 sdo_o,
  output logic [3:0]             contrast_o
);

  localparam int Columns = 71;

  // Bus and registers

  logic [151:0] word;
  logic [30:0]  key_data;
  logic         word_valid, read_valid, request, sdo_low;

  bu97540_serial u_serial (
    .por_ni,
    .slave_i     (ms_i),
    .sce_i,
    .scl_i,
    .sdi_i,
    .sdo_low_o   (sdo_low),
    .word_o      (word),
    .word_valid_o(word_valid),
    .request_i   (request),
    .key_data_i  (key_data),
    .read_valid_o(read_valid)
  );

  assign sdo_o = open_drain(sdo_low);

  mode_t                      mode;
  logic [DisplayBits-1:0]     display;
  logic [Ports*WidthBits-1:0] widths;
  logic [Ports-1:0]           pg;
  logic [4:0]                 pf;
  logic                       ssc, pwm_changes;

  bu97540_registers u_registers (
    .por_ni,
    .sce_i,
    .word_i       (word),
    .word_valid_i (word_valid),
    .preload_i,
    .image_i,
    .display_o    (display),
    .mode_o       (mode),
    .ssc_o        (ssc),
    .pg_o         (pg),
    .pf_o         (pf),
    .ct_o         (contrast_o),
    .widths_o     (widths),
    .pwm_changes_o(pwm_changes)
  );

  // Clocks. Power saving holds the scan and the PWM in reset; key scan goes on, as a key press
  // wakes the oscillator.

  logic awake, internal_clk, external_clk, clk;

  assign awake = mode.bu == 3'd0;

  clock_gate u_internal_clk (.clk_i(osc_i), .enable_i(!mode.oc), .clk_o(internal_clk));
  clock_gate u_external_clk (.clk_i(osc_in_i), .enable_i(mode.oc), .clk_o(external_clk));

  assign clk = ms_i ? clkio_i : internal_clk || external_clk;

  clock_gate u_clkio (.clk_i(clk), .enable_i(!ms_i && mode.ss && awake), .clk_o(clkio_o));

  // Scan

  logic       slot_start, running, half_bias, inverted;
  logic [2:0] next_slot, next_commons, slot, commons;

  lcd_scan u_scan (
    .clk_i           (clk),
    .rst_ni          (awake),
    .enable_i        (awake),
    .commons_i       (commons_for(mode.dt, dt_swap_i)),
    .half_frame_i    (13'(frame_ticks(mode.fc) / 14'd2)),
    .half_bias_i     (mode.dr),
    .line_inversion_i(!mode.fl),
    .follow_i        (ms_i),
    .sync_i          (syncio_i),
    .sync_o          (syncio_o),
    .slot_start_o    (slot_start),
    .next_slot_o     (next_slot),
    .next_commons_o  (next_commons),
    .running_o       (running),
    .slot_o          (slot),
    .commons_o       (commons),
    .half_bias_o     (half_bias),
    .inverted_o      (inverted)
  );

  logic [Columns-1:0] lit_q;

  always_ff @(posedge clk) begin
    if (slot_start) begin
      for (int column = 0; column < Columns; column++) begin
        lit_q[column] <= !mode.sc && display[9'(column)*9'(next_commons)+9'(next_slot)];
      end
    end
  end

  wire [2:0] com [5];
  level_t    seg_on, seg_off;

  lcd_drive #(.Coms(5), .FourthCopies(3'd0)) u_drive (
    .active_i   (running),
    .commons_i  (commons),
    .half_bias_i(half_bias),
    .slot_i     (slot),
    .phase_b_i  (!inverted),
    .com_o      (com),
    .seg_on_o   (seg_on),
    .seg_off_o  (seg_off)
  );

  // PWM and GPO

  logic             pwm_restart;
  logic [Ports-1:0] pwm, port;

  crossing_flag u_pwm_restart (
    .rst_ni     (por_ni),
    .set_clk_i  (!sce_i),
    .set_i      (pwm_changes),
    .clear_clk_i(clk),
    .clear_i    (1'b1),
    .flag_o     (pwm_restart)
  );

  // PF0 = 0: 256 steps of 16 ticks down to one. PF0 = 1: 128 steps of one tick.
  pwm_generator #(.Channels(Ports), .Bits(WidthBits)) u_pwm (
    .clk_i      (clk),
    .rst_ni     (awake),
    .enable_i   (1'b1),
    .restart_i  (pwm_restart),
    .last_tick_i(pf[4] ? 4'd0 : 4'd15 - pf[3:0]),
    .last_step_i(pf[4] ? 9'd127 : 9'd255),
    .widths_i   (widths),
    .pwm_o      (pwm)
  );

  // A GPO shows its pin's COM1 bit.
  for (genvar i = 0; i < Ports; i++) begin : gen_port
    assign port[i] = pg[i] ? display[9'(i)*9'(commons)] : pwm[i];
  end

  // Keys

  logic [6:1] key_lines;
  logic       keys_found;

  assign key_lines = ms_i ? 6'd0 : key_lines_for(mode.km);

  bu97540_key_scan u_key_scan (
    .clk_i     (clk),
    .por_ni,
    .standby_i (key_lines & standby_for(mode.bu)),
    .sleep_i   (mode.bu != 3'd0),
    .request_i (request),
    .ks_o,
    .ki_i      (key_lines != '0 ? ki_i : 5'd0),
    .found_o   (keys_found),
    .key_data_o(key_data)
  );

  crossing_flag u_request (
    .rst_ni     (por_ni),
    .set_clk_i  (clk),
    .set_i      (keys_found),
    .clear_clk_i(!sce_i),
    .clear_i    (read_valid),
    .flag_o     (request)
  );

  bu97540_pins u_pins (
    .slave_i    (ms_i),
    .commons_i  (commons),
    .lit_i      (lit_q),
    .seg_on_i   (seg_on),
    .seg_off_i  (seg_off),
    .com_i      (com),
    .p_i        (mode.p),
    .port_i     (port),
    .key_lines_i(key_lines),
    .ks_i       (ks_o),
    .ss_i       (mode.ss),
    .ssc_i      (ssc),
    .oc_i       (mode.oc),
    .s_o
  );

endmodule

// BU97981KV, BU97981GU, BU97981MUV and BU97931FV. README.md describes the ports.
module bu97981
  import lcd_pkg::*;
  import bu97981_pkg::*;
#(
  parameter  int Part = PartBu97981Kv,
  localparam int Segs = Part == PartBu97981Kv ? 49 : Part == PartBu97981Muv ? 42 : 28
) (
  input  logic              por_ni,
  input  logic              osc_i,
  input  logic              commit_falling_i,

  input  logic              preload_i,
  input  logic [4*Segs-1:0] display_image_i,
  input  logic [4*Segs-1:0] blink_image_i,

  input  logic              csb_i,
  input  logic              scl_i,
  input  logic              sd_i,
  input  logic              inhb_i,
  input  logic              clkin_i,

  output wire  [2:0]        com_o [4],
  output wire  [2:0]        seg_o [Segs],
  output wire  [2:0]        led_o [3],
  output level_t            pwmout_o,
  output logic [2:0]        regulator_o
);

  localparam logic Bu97931 = Part == PartBu97931Fv;

  // Counting down from the last SEG pin come those that can be LEDs, then those that can be GPOs.
  localparam int LedPins = Bu97931 ? 0 : 3;
  localparam int GpoPins = Part == PartBu97981Kv ? 31 : Part == PartBu97981Muv ? 27 : 5;

  localparam logic [5:0] LastAddress = Bu97931 ? 6'h1B : 6'h31;
  localparam logic [5:0] AddressMask = Bu97931 ? 6'h1F : 6'h3F;

  // Bus

  logic       bus_clk, bus_rst_n, byte_valid, nibble_valid;
  logic [7:0] data, opcode;
  logic [2:0] index;

  assign bus_rst_n = por_ni && !csb_i;

  bu97981_serial u_serial (
    .rst_ni        (bus_rst_n),
    .scl_i,
    .sd_i,
    .commit_falling_i,
    .commit_clk_o  (bus_clk),
    .data_o        (data),
    .byte_valid_o  (byte_valid),
    .nibble_valid_o(nibble_valid)
  );

  bu97981_parser #(.Part(Part)) u_parser (
    .clk_i       (bus_clk),
    .rst_ni      (bus_rst_n),
    .data_i      (data),
    .byte_valid_i(byte_valid),
    .opcode_o    (opcode),
    .index_o     (index)
  );

  logic adset, ramwr, blkset, blkadset, blkwr, swrst;

  assign adset    = byte_valid && opcode == OpAdset;
  assign ramwr    = nibble_valid && opcode == OpRamwr;
  assign blkset   = byte_valid && opcode == OpBlkset;
  assign blkadset = byte_valid && opcode == OpBlkadset;
  assign blkwr    = nibble_valid && opcode == OpBlkwr;
  assign swrst    = byte_valid && opcode == OpNone && data == OpSwrst;

  // SWRST holds the chip in reset until the next bit arrives.
  logic swrst_q, rst_n;

  always_ff @(posedge bus_clk or negedge por_ni) begin
    if (!por_ni) begin
      swrst_q <= 1'b0;
    end else begin
      swrst_q <= swrst;
    end
  end

  assign rst_n = por_ni && !swrst_q;

  // Registers and RAM

  logic        display_on, line_inversion, all_on, all_off, pwm_8bit;
  logic [1:0]  rate, led_count, pwm_source;
  logic [2:0]  commons, blink;
  logic [4:0]  gpo_count;
  logic [11:0] pwm1, pwm2;
  logic [30:0] gpo;

  bu97981_registers #(.Part(Part)) u_registers (
    .clk_i           (bus_clk),
    .rst_ni          (rst_n),
    .data_i          (data),
    .byte_valid_i    (byte_valid),
    .opcode_i        (opcode),
    .index_i         (index),
    .display_on_o    (display_on),
    .line_inversion_o(line_inversion),
    .commons_o       (commons),
    .rate_o          (rate),
    .blink_o         (blink),
    .all_on_o        (all_on),
    .all_off_o       (all_off),
    .gpo_count_o     (gpo_count),
    .gpo_o           (gpo),
    .led_count_o     (led_count),
    .pwm_8bit_o      (pwm_8bit),
    .pwm1_o          (pwm1),
    .pwm2_o          (pwm2),
    .pwm_source_o    (pwm_source),
    .regulator_o
  );

  logic [Segs-1:0] is_segment, display_row, blink_row;
  logic [2:0]      next_slot;

  bu97981_ram #(.Segs(Segs), .LastAddress(LastAddress), .AddressMask(AddressMask)) u_display_ram (
    .clk_i        (bus_clk),
    .rst_ni       (rst_n),
    .data_i       (data[5:0]),
    .set_address_i(adset),
    .write_i      (ramwr),
    .is_segment_i (is_segment),
    .preload_i,
    .image_i      (display_image_i),
    .com_i        (next_slot[1:0]),
    .row_o        (display_row)
  );

  bu97981_ram #(.Segs(Segs), .LastAddress(LastAddress), .AddressMask(AddressMask)) u_blink_ram (
    .clk_i        (bus_clk),
    .rst_ni       (rst_n),
    .data_i       (data[5:0]),
    .set_address_i(blkadset),
    .write_i      (blkwr),
    .is_segment_i (is_segment),
    .preload_i,
    .image_i      (blink_image_i),
    .com_i        (next_slot[1:0]),
    .row_o        (blink_row)
  );

  // Scan

  logic       slot_start, running, half_bias, inverted;
  logic [2:0] slot, running_commons, unused_next_commons;
  logic [1:0] unused_sync;

  lcd_scan u_scan (
    .clk_i           (osc_i),
    .rst_ni          (rst_n),
    .enable_i        (display_on),
    .commons_i       (commons),
    .half_frame_i    (divide(commons, rate)),
    .half_bias_i     (1'b0),
    .line_inversion_i(line_inversion),
    .follow_i        (1'b0),
    .sync_i          (2'b00),
    .sync_o          (unused_sync),
    .slot_start_o    (slot_start),
    .next_slot_o     (next_slot),
    .next_commons_o  (unused_next_commons),
    .running_o       (running),
    .slot_o          (slot),
    .commons_o       (running_commons),
    .half_bias_o     (half_bias),
    .inverted_o      (inverted)
  );

  logic blink_changed, blink_hide;

  crossing_flag u_blink_changed (
    .rst_ni     (rst_n),
    .set_clk_i  (bus_clk),
    .set_i      (blkset && data[2:0] != blink),
    .clear_clk_i(osc_i),
    .clear_i    (1'b1),
    .flag_o     (blink_changed)
  );

  bu97981_blink u_blink (
    .clk_i    (osc_i),
    .restart_i(blink_changed || !running),
    .setting_i(blink),
    .hide_o   (blink_hide)
  );

  logic [Segs-1:0] lit_q;

  always_ff @(posedge osc_i) begin
    if (slot_start) begin
      if (all_on || all_off) begin
        lit_q <= {Segs{all_on}};
      end else begin
        lit_q <= blink_hide ? display_row & ~blink_row : display_row;
      end
    end
  end

  // Pins

  logic       enabled, pwmout;
  logic [2:1] pwm_led;
  level_t     seg_on, seg_off;

  assign enabled = inhb_i || Bu97931;

  lcd_drive #(.Coms(4), .FourthCopies(3'd1)) u_drive (
    .active_i   (running && enabled),
    .commons_i  (running_commons),
    .half_bias_i(half_bias),
    .slot_i     (slot),
    .phase_b_i  (inverted),
    .com_o,
    .seg_on_o   (seg_on),
    .seg_off_o  (seg_off)
  );

  bu97981_pwm #(.Part(Part)) u_pwm (
    .por_ni,
    .osc_i,
    .clkin_i,
    .source_i   (pwm_source),
    .eight_bit_i(pwm_8bit),
    .width1_i   (pwm1),
    .width2_i   (pwm2),
    .led_o      (pwm_led),
    .pwmout_o   (pwmout)
  );

  assign pwmout_o = push_pull_vdd(Part == PartBu97981Kv && enabled && pwmout);

  for (genvar led = 0; led < 3; led++) begin : gen_led
    logic selected;

    assign selected   = Bu97931 ? led == 0 : led_count > 2'(led);
    assign led_o[led] = open_drain(selected && enabled && pwm_led[led == 0 ? 1 : 2]);
  end

  for (genvar seg = 0; seg < Segs; seg++) begin : gen_seg
    localparam int Led = Segs - 1 - seg;
    localparam int Gpo = Led - LedPins;

    level_t segment;

    assign segment = lit_q[seg] ? seg_on : seg_off;

    if (Led < LedPins) begin : gen_or_led
      assign is_segment[seg] = led_count <= 2'(Led);
      assign seg_o[seg]      = is_segment[seg] ? segment : led_o[Led];
    end else if (Gpo < GpoPins) begin : gen_or_gpo
      assign is_segment[seg] = gpo_count <= 5'(Gpo);
      assign seg_o[seg]      = is_segment[seg] ? segment : push_pull_vlcd(enabled && gpo[Gpo]);
    end else begin : gen_only
      assign is_segment[seg] = 1'b1;
      assign seg_o[seg]      = segment;
    end
  end

  // Four commons need two bits of the slot number, and the smaller parts have fewer GPOs.
  logic unused_bits;

  assign unused_bits = ^{next_slot[2], gpo >> GpoPins};

endmodule

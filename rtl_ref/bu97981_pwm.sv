// PWM1 and PWM2. Each clock source has its own generator, held in reset while OSCSET selects
// anything else, so a change of source always starts a fresh period.
module bu97981_pwm
  import bu97981_pkg::*;
#(
  parameter int Part = PartBu97981Kv
) (
  input  logic        por_ni,
  input  logic        osc_i,
  input  logic        clkin_i,
  input  logic [1:0]  source_i,
  input  logic        eight_bit_i,
  input  logic [11:0] width1_i,
  input  logic [11:0] width2_i,

  output logic [2:1]  led_o,  // the LEDs on PWM2 and PWM1 sink current
  output logic        pwmout_o
);

  // BU97931 counts at 20.48 kHz: on the even ticks since power-on.
  logic odd_tick_q;

  always_ff @(posedge osc_i or negedge por_ni) begin
    if (!por_ni) begin
      odd_tick_q <= 1'b0;
    end else begin
      odd_tick_q <= !odd_tick_q;
    end
  end

  // The period equals the largest width: 255 or 4095 clocks.
  logic [11:0] period;
  logic [23:0] widths;
  logic [2:1]  from_osc, from_clkin, pwm;
  logic        use_osc, use_clkin, osc_counts;

  assign period     = eight_bit_i ? 12'h0FF : 12'hFFF;
  assign widths     = {width2_i & period, width1_i & period};
  assign use_osc    = source_i == PwmFromOsc;
  assign use_clkin  = source_i == PwmFromClkin;
  assign osc_counts = Part != PartBu97931Fv || odd_tick_q;

  pwm_generator #(.Channels(2), .Bits(12)) u_from_osc (
    .clk_i      (osc_i),
    .rst_ni     (use_osc),
    .enable_i   (osc_counts),
    .restart_i  (1'b0),
    .last_tick_i(4'd0),
    .last_step_i(period - 12'd1),
    .widths_i   (widths),
    .pwm_o      (from_osc)
  );

  pwm_generator #(.Channels(2), .Bits(12)) u_from_clkin (
    .clk_i      (clkin_i),
    .rst_ni     (use_clkin),
    .enable_i   (1'b1),
    .restart_i  (1'b0),
    .last_tick_i(4'd0),
    .last_step_i(period - 12'd1),
    .widths_i   (widths),
    .pwm_o      (from_clkin)
  );

  assign pwm      = from_osc | from_clkin;
  assign led_o    = source_i == PwmIsClkin ? {2{clkin_i}} : pwm;
  assign pwmout_o = pwm[2];

endmodule

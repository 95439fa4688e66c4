// An example bench for BU97981KV. Put your own bus master in place of the `send` task.
module bu97981_tb;
  timeunit 1ns;
  timeprecision 1ns;

  import lcd_pkg::*;

  localparam int HalfTickNs = 12207;  // 40.96 kHz
  localparam int HalfSclNs  = 125;    // 4 MHz, the fastest that tSCYC allows

  logic por_n, csb, scl, sd, inhb, clkin, commit_falling;
  logic osc = 1'b0;

  wire [2:0] com [4];
  wire [2:0] seg [49];
  wire [2:0] led [3];
  wire [2:0] pwmout, regulator;

  // With no preload the RAM starts as X, and so does any pin that shows an unwritten cell.
  bu97981 #(.Part(bu97981_pkg::PartBu97981Kv)) u_chip (
    .por_ni          (por_n),
    .osc_i           (osc),
    .commit_falling_i(commit_falling),
    .preload_i       (1'b0),
    .display_image_i (196'd0),
    .blink_image_i   (196'd0),
    .csb_i           (csb),
    .scl_i           (scl),
    .sd_i            (sd),
    .inhb_i          (inhb),
    .clkin_i         (clkin),
    .com_o           (com),
    .seg_o           (seg),
    .led_o           (led),
    .pwmout_o        (pwmout),
    .regulator_o     (regulator)
  );

  always #HalfTickNs osc = !osc;

  // One CSB window that carries the low `bytes` bytes of `data`. SCL idles low.
  task automatic send(input int bytes, input logic [63:0] data);
    csb = 1'b0;
    for (int i = 8 * bytes - 1; i >= 0; i--) begin
      sd = data[i];
      #HalfSclNs scl = 1'b1;
      #HalfSclNs scl = 1'b0;
    end
    #HalfSclNs csb = 1'b1;
    #HalfSclNs;
  endtask

  // Returns just after a tick, which leaves time for 12 bytes before the next.
  task automatic ticks(input int count);
    repeat (count) @(posedge osc);
    #1;
  endtask

  task automatic check(input string what, input integer actual, input integer expected);
    if (actual !== expected) $fatal(1, "%s is %0d, expected %0d", what, actual, expected);
  endtask

  // Checks the next `steps` stretches of `length` ticks. Each hex digit is one level.
  task automatic check_waveform(input int steps, input int length, input logic [31:0] com0,
                                input logic [31:0] com3, input logic [31:0] seg0);
    for (int step = steps - 1; step >= 0; step--) begin
      repeat (length) begin
        ticks(1);
        check("COM0", com[0], com0[4*step+:4]);
        check("COM3", com[3], com3[4*step+:4]);
        check("SEG0", seg[0], seg0[4*step+:4]);
      end
    end
  endtask

  // The reset setting divides 20.48 kHz by 320: a frame of 640 ticks. SEG0 lights COM0 and COM2.
  task automatic test_waveforms;
    send(1, 'h92);              // SWRST
    send(4, 'h83_00_A0_A0);     // ADSET 0, RAMWR
    send(2, 'h81_08);           // MODESET: on, frame inversion
    check_waveform(8, 160, 'h0222_3111, 'h2220_1113, 'h3131_0202);

    send(2, 'h81_0C);           // MODESET: on, line inversion
    check_waveform(8, 80, 'h03_21_21_21, 'h21_21_21_03, 'h30_12_30_12);

    send(2, 'h82_06);           // DISCTL: 1/3 duty, divide by 315; COM3 copies COM1
    check_waveform(6, 105, 'h03_21_21, 'h21_03_21, 'h30_12_30);

    send(2, 'h82_08);           // DISCTL: static, divide by 160
    check_waveform(2, 160, 'h03, 'h03, 'h30);

    send(2, 'h81_00);           // MODESET: off
    check_waveform(1, 320, 'h0, 'h0, 'h0);
  endtask

  // At 4 Hz a segment shows for 16 static frames of 320 ticks, and hides for as many.
  task automatic test_blink;
    send(4, 'h87_00_C0_80);     // BLKADSET 0, BLKWR
    send(4, 'h84_07_81_0C);     // BLKSET: 4 Hz; MODESET: on
    repeat (16) check_waveform(2, 160, 'h03, 'h03, 'h30);
    repeat (16) check_waveform(2, 160, 'h03, 'h03, 'h03);
    check_waveform(2, 160, 'h03, 'h03, 'h30);
  endtask

  task automatic test_gpo;
    send(5, 'h92_88_02_9A_01);  // SWRST; OUTSET1: two GPOs; GPOSET
    check("GPO1", seg[45], LevelVlcd);
    check("GPO2", seg[44], LevelVss);

    inhb = 1'b0;
    ticks(1);
    check("GPO1 under INHb", seg[45], LevelVss);
    inhb = 1'b1;

    send(2, 'h99_03);           // REGSET: 4.5 V
    check("the regulator code", regulator, 3);
  endtask

  // An 8-bit period is 255 clocks, of which the width are high.
  task automatic test_pwm;
    send(2, 'h89_05);           // OUTSET2: 8 bits, LED1
    send(6, 'h8A013F_8B000A);   // PWM1SET 127, PWM2SET 10
    send(2, 'h98_02);           // OSCSET: PWM from the oscillator

    for (int clock = 0; clock < 2 * 255; clock++) begin
      ticks(1);
      check("LED1", led[0], clock % 255 < 127 ? LevelVss : LevelFloating);
      check("PWMOUT", pwmout, clock % 255 < 10 ? LevelVdd : LevelVss);
    end

    send(2, 'h98_03);           // OSCSET: PWM from CLKIN
    for (int clock = 0; clock < 2 * 255; clock++) begin
      #250 clkin = 1'b1;
      #250 clkin = 1'b0;
      check("PWMOUT from CLKIN", pwmout, clock % 255 < 10 ? LevelVdd : LevelVss);
    end
  endtask

  // With SCL idling low, the two commit edges give the same result.
  initial begin
    for (int falling = 0; falling < 2; falling++) begin
      {por_n, csb, scl, sd, inhb, clkin} = 6'b010010;
      commit_falling = falling[0];
      ticks(1);
      por_n = 1'b1;
      ticks(1);

      test_waveforms();
      test_blink();
      test_gpo();
      test_pwm();
    end

    $display("bu97981_tb passed");
    $finish;
  end

endmodule

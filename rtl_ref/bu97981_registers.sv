// The command registers. Unused parameter bits are masked.
module bu97981_registers
  import bu97981_pkg::*;
#(
  parameter int Part = PartBu97981Kv
) (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic [7:0]  data_i,
  input  logic        byte_valid_i,
  input  logic [7:0]  opcode_i,
  input  logic [2:0]  index_i,

  output logic        display_on_o,
  output logic        line_inversion_o,
  output logic [2:0]  commons_o,
  output logic [1:0]  rate_o,
  output logic [2:0]  blink_o,
  output logic        all_on_o,
  output logic        all_off_o,
  output logic [4:0]  gpo_count_o,
  output logic [30:0] gpo_o,
  output logic [1:0]  led_count_o,
  output logic        pwm_8bit_o,
  output logic [11:0] pwm1_o,
  output logic [11:0] pwm2_o,
  output logic [1:0]  pwm_source_o,
  output logic [2:0]  regulator_o
);

  localparam logic Bu97931 = Part == PartBu97931Fv;

  // A PWM width comes as two six-bit halves, each of which saturates.
  logic [5:0] pwm_half, pwm_upper_q;

  assign pwm_half = data_i > 8'h3F ? 6'h3F : data_i[5:0];

  always_ff @(posedge clk_i) begin
    if (byte_valid_i) pwm_upper_q <= pwm_half;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      display_on_o     <= 1'b0;
      line_inversion_o <= 1'b0;
      commons_o        <= 3'd4;
      rate_o           <= 2'd2;
      blink_o          <= '0;
      all_on_o         <= 1'b0;
      all_off_o        <= 1'b0;
      gpo_count_o      <= '0;
      gpo_o            <= '0;
      led_count_o      <= '0;
      pwm_8bit_o       <= Bu97931;
      pwm1_o           <= '0;
      pwm2_o           <= '0;
      pwm_source_o     <= PwmOff;
      regulator_o      <= '0;
    end else if (byte_valid_i) begin
      case (opcode_i)
        OpNone: begin
          if (data_i == OpApon || data_i == OpApoff || data_i == OpNoron) begin
            all_on_o  <= data_i == OpApon;
            all_off_o <= data_i == OpApoff;
          end
        end
        OpDisctl: begin
          commons_o <= data_i[3] ? 3'd1 : data_i[2] ? 3'd3 : 3'd4;
          rate_o    <= data_i[1:0];
        end
        OpOutset1: begin
          if (!Bu97931) begin
            gpo_count_o <= data_i[4:0];
          end else if (data_i[2:1] != 2'b11) begin
            gpo_count_o <= 5'(data_i[2:0]);
          end
        end
        OpGposet: begin
          case (index_i)
            3'd0:    gpo_o[7:0] <= data_i;
            3'd1:    gpo_o[15:8] <= data_i;
            3'd2:    gpo_o[23:16] <= data_i;
            default: gpo_o[30:24] <= data_i[6:0];
          endcase
        end
        // MODESET's P1 and P0 choose the bias current, which moves no level.
        OpModeset: {display_on_o, line_inversion_o} <= data_i[3:2];
        OpBlkset:  blink_o <= data_i[2:0];
        OpOutset2: {pwm_8bit_o, led_count_o} <= data_i[2:0];
        OpPwm1set: if (index_i == 3'd1) pwm1_o <= {pwm_upper_q, pwm_half};
        OpPwm2set: if (index_i == 3'd1) pwm2_o <= {pwm_upper_q, pwm_half};
        OpOscset:  pwm_source_o <= data_i[2] ? PwmOff : data_i[1:0];
        OpRegset:  regulator_o <= data_i[2:0];
        default:   ;
      endcase
    end
  end

endmodule

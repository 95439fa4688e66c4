// The blink timing generator. A cycle begins with its visible half.
module bu97981_blink (
  input  logic       clk_i,
  input  logic       restart_i,
  input  logic [2:0] setting_i,  // BLKSET's P2-P0
  output logic       hide_o      // blinking segments are off as of the coming tick
);

  // Half a cycle of 1.6, 2.0, 2.67 and 4.0 Hz, in ticks of 40.96 kHz.
  function automatic logic [13:0] half_cycle(input logic [1:0] rate);
    case (rate)
      2'd0:    return 14'd12800;
      2'd1:    return 14'd10240;
      2'd2:    return 14'd7680;
      default: return 14'd5120;
    endcase
  endfunction

  logic [13:0] count_q;
  logic        half_end, hidden_d, hidden_q;

  assign half_end = count_q == half_cycle(setting_i[1:0]) - 14'd1;
  assign hidden_d = !restart_i && (hidden_q ^ half_end);
  assign hide_o   = setting_i[2] && hidden_d;

  always_ff @(posedge clk_i) begin
    count_q  <= restart_i || half_end ? 14'd0 : count_q + 14'd1;
    hidden_q <= hidden_d;
  end

endmodule

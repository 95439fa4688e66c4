// BU97540KV's control data, and the datasheet tables that decode it.
package bu97540_pkg;

  localparam int DisplayBits = 355;
  localparam int Ports       = 9;  // S1/P1/G1 to S9/P9/G9
  localparam int WidthBits   = 9;

  // Fields stand in bus order, so the bit that the datasheet numbers 0 is the most significant.

  // Positions 129-149 of the word with DD = 0 0.
  typedef struct packed {
    logic       dr;
    logic       ss;
    logic [1:0] dt;
    logic [2:0] km;
    logic [3:0] p;
    logic       fl;
    logic [3:0] fc;
    logic       oc;
    logic       sc;
    logic [2:0] bu;
  } mode_t;

  // "Reset Condition": 1/4 duty, no keys, segments off, power saving.
  //                                  DR SS DT KM P FL FC OC SC BU
  localparam logic [20:0] ModeReset = 21'b0_0_01_111_0000_0_0000_0_1_111;

  // DT. The swap exchanges the codes of 1/3 and 1/4 duty.
  function automatic logic [2:0] commons_for(input logic [1:0] dt, input logic swap);
    case (dt)
      2'b00:   return 3'd1;
      2'b10:   return swap ? 3'd4 : 3'd3;
      2'b01:   return swap ? 3'd3 : 3'd4;
      default: return 3'd5;
    endcase
  endfunction

  // FC.
  function automatic logic [13:0] frame_ticks(input logic [3:0] fc);
    case (fc)
      4'd0:    return 14'd12288;
      4'd1:    return 14'd10752;
      4'd2:    return 14'd9216;
      4'd3:    return 14'd7680;
      4'd4:    return 14'd6144;
      4'd5:    return 14'd4608;
      4'd6:    return 14'd3840;
      4'd7:    return 14'd3072;
      4'd8:    return 14'd2880;
      4'd9:    return 14'd2688;
      4'd10:   return 14'd2496;
      4'd11:   return 14'd2304;
      4'd12:   return 14'd2112;
      4'd13:   return 14'd1920;
      4'd14:   return 14'd1728;
      default: return 14'd1536;
    endcase
  endfunction

  // KM: the pins among KS6-KS1 that are key lines.
  function automatic logic [5:0] key_lines_for(input logic [2:0] km);
    return 6'b111111 << km;
  endfunction

  // BU: the lines among KS6-KS1 that are high in standby.
  function automatic logic [5:0] standby_for(input logic [2:0] bu);
    return bu == 3'd0 ? 6'b111111 : ~(6'b111111 >> bu);
  endfunction

endpackage

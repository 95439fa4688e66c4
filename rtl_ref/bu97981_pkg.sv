// The parts of the 3-wire family, and their command set.
package bu97981_pkg;

  localparam int PartBu97981Kv  = 0;  // and BU97981GU
  localparam int PartBu97981Muv = 1;
  localparam int PartBu97931Fv  = 2;

  localparam logic [7:0] OpNone     = 8'h00;
  localparam logic [7:0] OpModeset  = 8'h81;
  localparam logic [7:0] OpDisctl   = 8'h82;
  localparam logic [7:0] OpAdset    = 8'h83;
  localparam logic [7:0] OpBlkset   = 8'h84;
  localparam logic [7:0] OpBlkadset = 8'h87;
  localparam logic [7:0] OpOutset1  = 8'h88;  // OUTSET on BU97931
  localparam logic [7:0] OpOutset2  = 8'h89;
  localparam logic [7:0] OpPwm1set  = 8'h8A;  // PWMSET on BU97931
  localparam logic [7:0] OpPwm2set  = 8'h8B;
  localparam logic [7:0] OpApoff    = 8'h90;
  localparam logic [7:0] OpApon     = 8'h91;
  localparam logic [7:0] OpSwrst    = 8'h92;
  localparam logic [7:0] OpNoron    = 8'h93;
  localparam logic [7:0] OpOscset   = 8'h98;
  localparam logic [7:0] OpRegset   = 8'h99;
  localparam logic [7:0] OpGposet   = 8'h9A;
  localparam logic [7:0] OpRamwr    = 8'hA0;
  localparam logic [7:0] OpBlkwr    = 8'hC0;

  // OSCSET: where PWM comes from.
  localparam logic [1:0] PwmOff       = 2'd0;
  localparam logic [1:0] PwmIsClkin   = 2'd1;
  localparam logic [1:0] PwmFromOsc   = 2'd2;
  localparam logic [1:0] PwmFromClkin = 2'd3;

  // The "Divide" table under DISCTL: half a frame, in ticks of 40.96 kHz.
  function automatic logic [12:0] divide(input logic [2:0] commons, input logic [1:0] rate);
    case (rate)
      2'd0:    return commons == 3'd4 ? 13'd160 : commons == 3'd3 ? 13'd156 : 13'd160;
      2'd1:    return commons == 3'd4 ? 13'd240 : commons == 3'd3 ? 13'd237 : 13'd320;
      2'd2:    return commons == 3'd4 ? 13'd320 : commons == 3'd3 ? 13'd315 : 13'd428;
      default: return commons == 3'd4 ? 13'd400 : commons == 3'd3 ? 13'd393 : 13'd640;
    endcase
  endfunction

endpackage

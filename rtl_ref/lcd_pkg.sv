// The level codes that stand for pin voltages.
package lcd_pkg;

  typedef logic [2:0] level_t;

  localparam logic [2:0] LevelVss       = 3'd0;
  localparam logic [2:0] LevelOneThird  = 3'd1;  // of the drive voltage
  localparam logic [2:0] LevelTwoThirds = 3'd2;
  localparam logic [2:0] LevelTop       = 3'd3;  // the drive voltage
  localparam logic [2:0] LevelHalf      = 3'd4;
  localparam logic [2:0] LevelVlcd      = 3'd5;
  localparam logic [2:0] LevelVdd       = 3'd6;
  localparam logic [2:0] LevelFloating  = 3'd7;

  function automatic logic [2:0] push_pull_vlcd(input logic high);
    return high ? LevelVlcd : LevelVss;
  endfunction

  function automatic logic [2:0] push_pull_vdd(input logic high);
    return high ? LevelVdd : LevelVss;
  endfunction

  function automatic logic [2:0] open_drain(input logic sink);
    return sink ? LevelVss : LevelFloating;
  endfunction

endpackage

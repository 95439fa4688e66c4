// The bias selector: the level of each common, and of a segment that is on or off.
module lcd_drive
  import lcd_pkg::*;
#(
  parameter int         Coms         = 4,
  parameter logic [2:0] FourthCopies = 3'd0  // the slot that the fourth common follows at 1/3 duty
) (
  input  logic       active_i,   // low: everything is at VSS
  input  logic [2:0] commons_i,
  input  logic       half_bias_i,
  input  logic [2:0] slot_i,
  input  logic       phase_b_i,  // in phase B the selected common is at the top, in A at VSS

  output wire  [2:0] com_o [Coms],
  output level_t     seg_on_o,
  output level_t     seg_off_o
);

  logic   static_drive;
  level_t com_selected, com_idle;

  assign static_drive = commons_i == 3'd1;

  always_comb begin
    com_selected = LevelVss;
    com_idle     = LevelVss;
    seg_on_o     = LevelVss;
    seg_off_o    = LevelVss;

    if (active_i) begin
      com_selected = phase_b_i ? LevelTop : LevelVss;
      seg_on_o     = phase_b_i ? LevelVss : LevelTop;

      if (static_drive) begin
        com_idle  = com_selected;
        seg_off_o = com_selected;
      end else if (half_bias_i) begin
        com_idle  = LevelHalf;
        seg_off_o = com_selected;
      end else begin
        com_idle  = phase_b_i ? LevelOneThird : LevelTwoThirds;
        seg_off_o = phase_b_i ? LevelTwoThirds : LevelOneThird;
      end
    end
  end

  for (genvar com = 0; com < Coms; com++) begin : gen_com
    logic [2:0] own_slot;

    assign own_slot   = com == 3 && commons_i == 3'd3 ? FourthCopies : 3'(com);
    assign com_o[com] = slot_i == own_slot ? com_selected : com_idle;
  end

endmodule

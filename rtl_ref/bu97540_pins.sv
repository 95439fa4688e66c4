// What each of S1-S73 does: "Display Data and Output Pin Correspondence" and the shared pins.
module bu97540_pins
  import lcd_pkg::*;
(
  input  logic        slave_i,
  input  logic [2:0]  commons_i,

  // A column is the group of D bits that belongs to one pin; D1 is in column 0.
  input  logic [70:0] lit_i,
  input  level_t      seg_on_i,
  input  level_t      seg_off_i,
  input  wire  [2:0]  com_i [5],

  input  logic [3:0]  p_i,
  input  logic [9:1]  port_i,  // the GPO or PWM level
  input  logic [6:1]  key_lines_i,
  input  logic [6:1]  ks_i,
  input  logic        ss_i,
  input  logic        ssc_i,
  input  logic        oc_i,

  output wire  [2:0]  s_o [1:73]
);

  logic five_commons, drives_commons;

  assign five_commons   = commons_i == 3'd5;
  assign drives_commons = !slave_i || ssc_i;

  // Columns skip the pins that cannot be segments: S64 and S65 on a slave; S66, S68-S71 and, at
  // 1/5 duty, S67 on a master.
  logic [1:0]  master_top;
  logic [73:1] lit;

  assign master_top = five_commons ? lit_i[66:65] : lit_i[67:66];
  assign lit        = slave_i ? {lit_i[70:63], 2'b00, lit_i[62:0]}
                              : {master_top, 4'b0000, lit_i[65], 1'b0, lit_i[64:0]};

  for (genvar s = 1; s <= 73; s++) begin : gen_pin
    level_t segment;

    assign segment = lit[s] ? seg_on_i : seg_off_i;

    if (s <= 9) begin : gen_or_port
      assign s_o[s] = p_i >= 4'(s) && p_i <= 4'd9 ? push_pull_vdd(port_i[s]) : segment;
    end else if (s >= 53 && s <= 58) begin : gen_or_ks
      assign s_o[s] = key_lines_i[s-52] ? push_pull_vdd(ks_i[s-52]) : segment;
    end else if (s >= 59 && s <= 63) begin : gen_or_ki
      assign s_o[s] = key_lines_i != '0 ? LevelFloating : segment;
    end else if (s == 64 || s == 65) begin : gen_or_clkio_syncio
      assign s_o[s] = slave_i || ss_i ? LevelFloating : segment;
    end else if (s == 66) begin : gen_or_testin
      assign s_o[s] = slave_i ? segment : LevelFloating;
    end else if (s == 67) begin : gen_or_com5
      assign s_o[s] = drives_commons && five_commons ? com_i[4] : segment;
    end else if (s >= 68 && s <= 71) begin : gen_or_com
      assign s_o[s] = drives_commons ? com_i[71-s] : segment;
    end else if (s == 73) begin : gen_or_osc_in
      assign s_o[s] = oc_i ? LevelFloating : segment;
    end else begin : gen_only
      assign s_o[s] = segment;
    end
  end

endmodule

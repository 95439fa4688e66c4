// Thirty keys between KS1-KS6 and KI1-KI5. Without diodes, current also runs backwards through a
// pressed key into another row, so three corners of a rectangle make the fourth look pressed.
module key_matrix (
  input  logic        diodes_i,
  input  logic [29:0] keys_i,  // bit 0 is KD1: KS1 to KI1
  input  logic [5:0]  ks_i,
  output logic [4:0]  ki_o
);

  localparam int Rows    = 6;
  localparam int Columns = 5;

  // The columns that pressed keys join to the given rows.
  function automatic logic [4:0] columns_on(input logic [29:0] keys, input logic [5:0] rows);
    columns_on = '0;
    for (int row = 0; row < Rows; row++) begin
      if (rows[row]) columns_on |= keys[row*Columns+:Columns];
    end
  endfunction

  // The rows that pressed keys join to the given columns.
  function automatic logic [5:0] rows_on(input logic [29:0] keys, input logic [4:0] columns);
    for (int row = 0; row < Rows; row++) begin
      rows_on[row] = (keys[row*Columns+:Columns] & columns) != '0;
    end
  endfunction

  always_comb begin
    ki_o = columns_on(keys_i, ks_i);

    // The longest sneak path visits every column.
    if (!diodes_i) begin
      for (int hop = 1; hop < Columns; hop++) ki_o = columns_on(keys_i, rows_on(keys_i, ki_o));
    end
  end

endmodule

// The display RAM or the blink RAM, with its address counter. It is written a SEG pin at a time
// and read a common at a time. Reset clears the address alone.
module bu97981_ram #(
  parameter int         Segs        = 49,
  parameter logic [5:0] LastAddress = 6'h31,
  parameter logic [5:0] AddressMask = 6'h3F
) (
  input  logic              clk_i,
  input  logic              rst_ni,
  input  logic [5:0]        data_i,
  input  logic              set_address_i,
  input  logic              write_i,
  input  logic [Segs-1:0]   is_segment_i,  // every other address is a dummy

  input  logic              preload_i,
  input  logic [4*Segs-1:0] image_i,       // bit com * Segs + seg

  input  logic [1:0]        com_i,
  output logic [Segs-1:0]   row_o
);

  logic [5:0]      address_q, new_address;
  logic [Segs-1:0] column;

  assign new_address = data_i & AddressMask;
  assign column      = (Segs'(1) << address_q) & is_segment_i;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      address_q <= '0;
    end else if (set_address_i && new_address <= LastAddress) begin
      address_q <= new_address;
    end else if (write_i) begin
      address_q <= address_q == LastAddress ? 6'd0 : address_q + 6'd1;
    end
  end

  wire [Segs-1:0] rows [4];

  for (genvar com = 0; com < 4; com++) begin : gen_row
    logic [Segs-1:0] row_q;

    // A nibble's first bit is COM0's.
    always_ff @(posedge clk_i or posedge preload_i) begin
      if (preload_i) begin
        row_q <= image_i[com*Segs+:Segs];
      end else if (write_i) begin
        row_q <= data_i[3-com] ? row_q | column : row_q & ~column;
      end
    end

    assign rows[com] = row_q;
  end

  assign row_o = rows[com_i];

endmodule

// The CCB bus: an address while SCE is low, then a 152-bit word in or key data out while it is
// high. word_valid_o and read_valid_o are meant for the falling edge of SCE.
module bu97540_serial (
  input  logic         por_ni,
  input  logic         slave_i,
  input  logic         sce_i,
  input  logic         scl_i,
  input  logic         sdi_i,
  output logic         sdo_low_o,

  output logic [151:0] word_o,      // position p is bit 152 - p
  output logic         word_valid_o,

  input  logic         request_i,
  input  logic [30:0]  key_data_i,  // {SA, KD30-KD1}
  output logic         read_valid_o
);

  localparam logic [7:0] AddressMaster = 8'h47;
  localparam logic [7:0] AddressSlave  = 8'h48;
  localparam logic [7:0] AddressRead   = 8'h43;
  localparam logic [7:0] WordBits      = 8'd152;
  localparam logic [4:0] KeyDataBits   = 5'd31;

  logic address_phase, data_phase;

  assign address_phase = por_ni && !sce_i;
  assign data_phase    = por_ni && sce_i;

  // The shift register is cleared while SCE is high, so an address serves one transfer only.
  logic [7:0] address_shift_q, address_q;

  always_ff @(posedge scl_i or negedge address_phase) begin
    if (!address_phase) begin
      address_shift_q <= '0;
    end else begin
      address_shift_q <= {sdi_i, address_shift_q[7:1]};
    end
  end

  always_ff @(posedge sce_i or negedge por_ni) begin
    if (!por_ni) begin
      address_q <= '0;
    end else begin
      address_q <= address_shift_q;
    end
  end

  logic [7:0] count_q;  // stops one past a whole word

  always_ff @(posedge scl_i or negedge data_phase) begin
    if (!data_phase) begin
      count_q <= '0;
    end else if (count_q <= WordBits) begin
      count_q <= count_q + 8'd1;
    end
  end

  always_ff @(posedge scl_i) begin
    word_o <= {word_o[150:0], sdi_i};
  end

  logic reading;

  assign reading      = !slave_i && address_q == AddressRead;
  assign read_valid_o = reading && count_q != 8'd0;
  assign word_valid_o = address_q == (slave_i ? AddressSlave : AddressMaster) &&
                        count_q == WordBits;

  // Zeros follow the key data.
  logic [4:0] out_index_q;
  logic       out_low_q;

  always_ff @(negedge scl_i or negedge data_phase) begin
    if (!data_phase) begin
      out_index_q <= '0;
      out_low_q   <= 1'b0;
    end else if (out_index_q < KeyDataBits) begin
      out_index_q <= out_index_q + 5'd1;
      out_low_q   <= !key_data_i[out_index_q];
    end else begin
      out_low_q   <= 1'b1;
    end
  end

  assign sdo_low_o = sce_i ? reading && out_low_q : request_i;

endmodule

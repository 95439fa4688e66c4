// Tells opcodes from parameters, by their position in the transfer alone.
module bu97981_parser
  import bu97981_pkg::*;
#(
  parameter int Part = PartBu97981Kv
) (
  input  logic       clk_i,
  input  logic       rst_ni,    // low while CSB is high
  input  logic [7:0] data_i,
  input  logic       byte_valid_i,

  output logic [7:0] opcode_o,  // the command that data_i belongs to; OpNone if an opcode is due
  output logic [2:0] index_o    // which of its parameters data_i is
);

  localparam logic [2:0] GposetBytes = Part == PartBu97931Fv ? 3'd1 : 3'd4;

  function automatic logic takes_parameters(input logic [7:0] opcode);
    case (opcode)
      OpModeset, OpDisctl, OpAdset, OpBlkset, OpBlkadset, OpOutset1, OpPwm1set, OpOscset,
      OpGposet, OpRamwr, OpBlkwr:     return 1'b1;
      OpOutset2, OpPwm2set, OpRegset: return Part != PartBu97931Fv;
      default:                        return 1'b0;
    endcase
  endfunction

  // Nothing but CSB ends a data mode.
  localparam logic [7:0] OpExcess = 8'hFF;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      opcode_o <= OpNone;
      index_o  <= '0;
    end else if (byte_valid_i) begin
      index_o <= opcode_o == OpNone ? 3'd0 : index_o + 3'd1;

      case (opcode_o)
        OpNone:                     if (takes_parameters(data_i)) opcode_o <= data_i;
        OpPwm1set, OpPwm2set:       if (index_o == 3'd1) opcode_o <= OpNone;
        OpGposet:                   if (index_o == GposetBytes - 3'd1) opcode_o <= OpExcess;
        OpRamwr, OpBlkwr, OpExcess: ;
        default:                    opcode_o <= OpNone;
      endcase
    end
  end

endmodule

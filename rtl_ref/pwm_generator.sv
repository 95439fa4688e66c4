// PWM channels on one counter, high first. Settings are taken as a period starts. The outputs are
// low in reset, and the first clock after it starts a period.
module pwm_generator #(
  parameter int Channels = 1,
  parameter int Bits     = 8
) (
  input  logic                     clk_i,
  input  logic                     rst_ni,
  input  logic                     enable_i,     // this clock counts
  input  logic                     restart_i,    // this clock starts a period
  input  logic [3:0]               last_tick_i,  // clocks in a step, less one
  input  logic [Bits-1:0]          last_step_i,  // steps in a period, less one
  input  logic [Channels*Bits-1:0] widths_i,     // in steps; channel 0 in the low bits
  output logic [Channels-1:0]      pwm_o
);

  logic [3:0]               tick_q, last_tick_q;
  logic [Bits-1:0]          step_q, last_step_q;
  logic [Channels*Bits-1:0] widths_q;
  logic                     step_end;

  assign step_end = tick_q == last_tick_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      tick_q      <= '0;
      step_q      <= '0;
      last_tick_q <= '0;
      last_step_q <= '0;
      widths_q    <= '0;
    end else if (enable_i) begin
      if (restart_i || (step_end && step_q == last_step_q)) begin
        tick_q      <= '0;
        step_q      <= '0;
        last_tick_q <= last_tick_i;
        last_step_q <= last_step_i;
        widths_q    <= widths_i;
      end else if (step_end) begin
        tick_q <= '0;
        step_q <= step_q + 1'b1;
      end else begin
        tick_q <= tick_q + 1'b1;
      end
    end
  end

  for (genvar channel = 0; channel < Channels; channel++) begin : gen_channel
    assign pwm_o[channel] = step_q < widths_q[channel*Bits+:Bits];
  end

endmodule

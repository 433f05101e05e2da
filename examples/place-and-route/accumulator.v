// Adds `step`, eight clocks late, to a running total, with a PLA macro between two registers.
module accumulator (
  input clock,
  input clear,
  input [3:0] step,
  output reg [3:0] total,
  output reg carry
);
  reg [31:0] held;
  wire [4:0] sum;

  // qflow does not hook up a macro's supplies, but it routes a tie to them.
`ifdef SYNCHRONOUS
  // Such a macro is a register itself. It keeps the running total, and stands for the last stage of `held`.
  wire [3:0] kept = clear ? 4'd0 : sum[3:0];
  wire [3:0] added = clear ? 4'd0 : held[27:24];
  adder u_adder (.clk(clock), .a(kept), .b(added), .sum(sum), .vdd(1'b1), .gnd(1'b0));
`else
  adder u_adder (.a(total), .b(held[31:28]), .sum(sum), .vdd(1'b1), .gnd(1'b0));
`endif

  always @(posedge clock) begin
    held <= {held[27:0], step};
    {carry, total} <= clear ? 5'd0 : sum;
  end
endmodule

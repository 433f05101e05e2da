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
  adder u_adder (.a(total), .b(held[31:28]), .sum(sum), .vdd(1'b1), .gnd(1'b0));

  always @(posedge clock) begin
    held <= {held[27:0], step};
    {carry, total} <= clear ? 5'd0 : sum;
  end
endmodule

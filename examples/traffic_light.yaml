# Lights where a side road meets a main road. The main road has green until a car waits.
name: traffic_light
inputs:
  car: 1 # one waits on the side road
  long: 1 # the long interval has passed
  short: 1
  state: [main_green, main_amber, to_side, side_green, side_amber, to_main]
outputs:
  next: state
  restart: 1 # the timer
  main: 3 # red, amber, green
  side: 3
machine: { reset: to_main }
table: |
  car long short state        next        restart main side
  0   -    -     main_green   main_green  0       001  100
  1   0    -     main_green   main_green  0       001  100
  1   1    -     main_green   main_amber  1       001  100
  -   -    0     main_amber   main_amber  0       010  100
  -   -    1     main_amber   to_side     1       010  100
  -   -    0     to_side      to_side     0       100  100
  -   -    1     to_side      side_green  1       100  100
  1   0    -     side_green   side_green  0       100  001
  1   1    -     side_green   side_amber  1       100  001
  0   -    -     side_green   side_amber  1       100  001
  -   -    0     side_amber   side_amber  0       100  010
  -   -    1     side_amber   to_main     1       100  010
  -   -    0     to_main      to_main     0       100  100
  -   -    1     to_main      main_green  1       100  100

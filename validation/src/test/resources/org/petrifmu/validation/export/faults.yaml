format: 1
name: "faults */ \"; #include <x> ??/ ${guid}"
description: "<script>alert(1)</script> & ]]> --> \" \\ \x01 \n ${tables} 電池 😀"
time_unit: s
inputs:
  rate: {start: 1, unit: "<b>\"&", description: "*/ \"/><injected a=\""}
  root: 1
  loop: false
  flood: false
  hurry: false
  shout: 1
places: {A: 1, B: 0, Heap: 2000000000}
transitions:
  wear: {rate: rate * sqrt(root)}
  there: {in: A, out: B, weight: 1, guard: loop}
  back: {in: B, out: A, weight: 1}
  pour: {out: {Heap: 100000000}, rate: 100, guard: flood}
  race: {rate: 1e6, guard: hurry}
  "%s%n#1*/??/<i>ü": {rate: shout}
limits: {firings_per_instant: 1000, firings_per_step: 10000}

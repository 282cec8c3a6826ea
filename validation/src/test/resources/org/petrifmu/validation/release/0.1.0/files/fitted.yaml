# Every key of a fitted delay.
format: 1
time_unit: h
places: {Ok: 1}
transitions:
  picked:
    in: Ok
    delay:
      data: rig.csv
      distribution: exponential
      method: mle
      columns: {time: a, time_end: b, state: 3, count: d}
      failed: [seal]
      decimal: comma
      unit: d
  counted:
    in: Ok
    delay: {data: book.xlsx, sheet: second, distribution: exponential, columns: {failures: x, suspensions: y}}
  fixed: {in: Ok, delay: {data: lives.csv, distribution: weibull, fix: {shape: 2}}}
  ranked: {in: Ok, delay: {data: lives.csv, distribution: weibull, method: regression}}
  fleet:
    in: Ok
    speed: 1
    delay:
      data: claims.csv
      distribution: exponential
      fleet: 100
      ages: 2
      yearly_mileage: exponential(mean=500)
      mileage_limit: 800
measures:
  start: at(0, Ok)

format: 1
places: {Up: 1}
transitions:
  fail: {in: Up, rate: 1}
measures:
  down: at(1, 1 - Up)

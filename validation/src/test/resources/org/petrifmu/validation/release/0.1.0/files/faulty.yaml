format: 1
places: {Up: 1}
transitions:
  fail: {in: Nowhere, rate: 1}

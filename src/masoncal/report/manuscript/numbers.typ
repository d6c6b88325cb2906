// Numbers for people to read. They are rounded as the report rounds them, so that the two never differ.

#let least-plain = 1e-4 // a smaller number is written with a power of ten

// A positive number with so many decimals. An exact half goes to the even figure.
#let fixed(number, decimals) = {
  let shifted = decimal(number) * calc.pow(decimal(10), decimals)
  let whole = calc.floor(shifted)
  let twice = 2 * (shifted - whole)
  if twice > 1 or (twice == 1 and calc.odd(whole)) { whole += 1 }
  let figures = "0" * calc.max(decimals + 1 - str(whole).len(), 0) + str(whole)
  if decimals == 0 { figures } else { figures.slice(0, -decimals) + "." + figures.slice(-decimals) }
}

// The power of ten of a positive number's first figure, once it is rounded to so many digits.
#let magnitude(number, digits) = {
  let power = calc.floor(calc.log(number))
  let carries = fixed(number / calc.pow(10.0, power), digits - 1).starts-with("10")
  power + int(carries)
}

// Significant digits, with whole numbers kept whole; or a number of decimals.
#let rounded(number, digits: 4, decimals: none) = {
  let size = calc.abs(float(number))
  assert(not size.is-nan() and not size.is-infinite(), message: "the result is not a finite number")
  let shown = if size >= 1e15 or (decimals == none and 0 < size and size < least-plain) {
    let power = magnitude(size, digits)
    fixed(size / calc.pow(10.0, power), digits - 1) + "e" + str(power)
  } else if decimals != none {
    fixed(size, decimals)
  } else if calc.fract(size) == 0 {
    fixed(size, 0)
  } else {
    fixed(size, calc.max(digits - 1 - magnitude(size, digits), 0))
  }
  if number < 0 and shown.contains(regex("[1-9]")) { "−" + shown } else { shown }
}

# Free wind could serve all. Coal must give 10 x (0.8 + 0.3) / 2, and nuclear, at one rate, 10 x 0.8; both at 5.
# Oil must give 10 x 0.2, whenever it likes.
# expect cost = 77.5
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
commodities: {power: {}}
regions:
  R:
    demand: {power: 20}
    technologies:
      wind: {outputs: {power: 1}}
      coal: &must {outputs: {power: 1}, variable_cost: 5, residual_capacity: 10, min_capacity_factor: {day: 0.8, night: 0.3}}
      oil: {outputs: {power: 1}, variable_cost: 5, residual_capacity: 10, min_utilisation: 0.2}
      nuclear: {<<: *must, base_load: true}

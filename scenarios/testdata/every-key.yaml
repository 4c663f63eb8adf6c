# Uses every key of the format where it has an effect. It describes no real place.
format: 1
name: Every key
description: A scenario for tests
caveats: It is made up.
units: {energy: TWh, capacity: GW, money: M$, emissions: Mt}
capacity_to_activity: 8.76
periods: {starts: [2030, 2035], end: 2044}
discount_rate: 5%
discount_year: 2025
depreciation: sinking_fund
slices:
  work_day: {share: 0.2, hours: 14, bracket: day}
  work_night: {share: 0.15, hours: 10, bracket: night}
  weekend: 0.15
  summer_day: 0.3
  summer_night: 0.2
seasons:
  winter:
    day_types:
      weekday: {days: 5, slices: [work_day, work_night]}
      weekend: {days: 2, slices: [weekend]}
  summer: [summer_day, summer_night]
commodities:
  power: {balance: both}
  heat: {}
  gas: {balance: annual}
anchors:
  - &capacity
    residual_capacity: 2
    invest_cost: {2030: 900, 2040: 700}
    life: 22
    hurdle_rate: 0.08
    fixed_cost: 20
    min_capacity: 2.5
    max_capacity: {2030: 30, 2040: none}
    min_new_capacity: [0.6, 0.1]
    max_new_capacity: 20
    max_growth: {rate: 0.1, seed: 0.5, start: 9}
    plants: {old: {capacity: 0.5, commissioned: 2010, closes: 2038}, coming: {capacity: 0.2, commissioned: 2032}}
    lead_time: 1
    can_retire: true
    closing_cost: 5
    decommissioning_cost: 30
  - &use
    capacity_to_activity: 8
    capacity_factor: {work_day: 0.9, work_night: 0.8, weekend: 0.7, summer_day: 0.6, summer_night: 0.95}
    availability: 0.9
    min_activity: 1
    max_activity: 90
    min_total_activity: 20
    max_total_activity: 900
technologies:
  well: {outputs: {gas: 1}, variable_cost: 12}
  boiler: {inputs: {gas: 1.1}, outputs: {heat: 1}, emissions: {co2: 0.2, nox: 0.01}, invest_cost: 50, life: 20}
  turbine:
    <<: [*capacity, *use]
    inputs: {gas: 2}
    outputs: {power: 1}
    emissions: {co2: 0.4}
    season_availability: {summer: 0.7}
    peak_contribution: 0.85
    min_capacity_factor: 0.01
    min_utilisation: 0.02
    ramp_up: 0.01
    ramp_down: 0.02
    vintaged: true
    label: Gas turbine
    group: Gas
    colour: orange
storages:
  battery: {commodity: power, power: {invest_cost: 300, life: 15}, hours: 4, charge_efficiency: 0.9}
regions:
  North:
    location: {latitude: 50, longitude: -70}
    discount_rate: 0.04
    depreciation: straight_line
    demand:
      power:
        annual: 40
        profile: {work_day: 0.3, work_night: 0.15, weekend: 0.15, summer_day: 0.25, summer_night: 0.15}
        anytime: 3
        shortage_cost: 900
        steps: [{share: 0.05, price: 150}]
      heat: 5
    peak:
      power: {reserve_margin: 0.15, peak_factor: 1.1, slices: [work_day, summer_day]}
    base_load_limits:
      power: {max_share: 0.9, slices: [work_night, summer_night]}
    emission_caps: {co2: 30, nox: 4}
    emission_prices: {co2: 10}
    emission_budgets: {co2: 400}
    technologies:
      well: {}
      boiler: {}
      turbine: {}
      nuclear: {outputs: {power: 1}, residual_capacity: 1, base_load: true}
      pump:
        residual_capacity: 1
        modes:
          up: {inputs: {power: 1.2}, charges: {lake: 1}, variable_cost: 1, emissions: {nox: 0.001}}
          down: {outputs: {power: 1}, discharges: {lake: 1}}
      heater: {invest_cost: 1, life: 30, unit_size: 0.5, inputs: {power: 1}, charges: {tank: 0.9}}
      radiator: {outputs: {heat: 1}, discharges: {tank: 1}}
    storages:
      battery: {}
      lake: {cycle: year, energy: {residual_capacity: 2}, max_charge_rate: 5, max_discharge_rate: 6}
      tank: {energy: {residual_capacity: 0.01}}
      dam:
        cycle: horizon
        commodity: power
        can_charge: false
        discharge_efficiency: 0.9
        variable_cost: 1
        power: {<<: *capacity, unit_size: 0.1}
        energy: {residual_capacity: 20}
        peak_contribution: 0.9
        inflow: 15
        inflow_profile: {work_day: 0.1, work_night: 0.1, weekend: 0.1, summer_day: 0.4, summer_night: 0.3}
        min_level: 0.1
        initial_level: 10
        final_level: 8
    shares:
      atoms: {commodity: power, technologies: nuclear, min_share: 2%}
    constraints:
      pumping: {max: 4, terms: {quantity: activity, technology: pump, mode: up}}
  South:
    demand: {power: 60, heat: 8}
    peak: {power: {}}
    emission_caps: {co2: 25, nox: 4}
    technologies: [well, boiler, turbine]
  East:
    demand: {power: 10}
    technologies: [well, turbine]
trades:
  tie:
    <<: [*capacity, *use]
    unit_size: 0.1
    between: [North, South]
    commodity: power
    efficiency: 0.95
    cost: 1
    shared_capacity: true
    rated_at: sender
    rent_shares: {North: 0.7, South: 0.3}
    contracts:
      spot: {peak_credit: 0.2, peak_charge: 0.3, max_energy: 30}
      firm: {peak_credit: 0.9, peak_charge: 1.1, cost: 2, max_energy: 20, seasons: [winter]}
      reserve: {peak_credit: 0.8, peak_charge: 1.05}
  spur: {from: East, to: South, commodity: power, residual_capacity: 1, contracts: {spot: {cost: 3}}}
  exchanger:
    between: [North, South]
    commodity: power
    delivers: heat
    reverse: {commodity: gas, delivers: heat, efficiency: 0.7, cost: 4}
pools:
  market:
    commodity: power
    members:
      North: {efficiency: 0.9, export_cost: 2, import_cost: 3, export_capacity: 0.5, import_capacity: 0.4, peak_credit: 0.5, peak_charge: 1}
      East: {}
  permits: {emission: co2, members: [North, South]}
players: {mainland: [North, South]}
projects: {grid: [tie, exchanger]}
shared_caps:
  treaty: {emission: co2, regions: [North, South], cap: 50, budget: 700}
shares:
  fossil: {commodity: power, regions: [North, South], technologies: [turbine, pump], max_share: 0.95, net_of_losses: true}
constraints:
  mixed:
    per: slice
    slices: [work_day, weekend]
    min: -500
    max: 500
    terms:
      - {quantity: output, coefficient: 2, regions: [North, South], technologies: [turbine, nuclear], commodity: power}
      - {quantity: imports, coefficient: -1, trades: [tie, market]}
      - {quantity: emissions, emission: co2}
  burning: {per: year, max: 900, terms: {quantity: input, commodity: gas}}
  easing: {max: 500, terms: [{quantity: activity, slices: work_day}, {quantity: activity, coefficient: -1, lag: 1}]}
labels:
  technologies: {"b*": {label: Boiler, group: Heat, colour: "#C00"}}
  commodities: {gas: {label: natural gas}}
solver: {gap: 1e-7}
cases:
  dear gas:
    description: Gas at twice the price, and no spur
    technologies: {well: {variable_cost: 24}}
    trades: {spur: null}

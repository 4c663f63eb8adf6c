# Québec and New York, the pair that Berger's thesis studies: problem (2.9), small enough to read whole.
#
# It illustrates the method and does not reproduce the thesis, whose data was never published.
# Lines marked [N] follow the northeast example, which gives each figure's source or marks it as assumed.
# Every other figure is an assumption.
format: 1
name: Québec and New York
description: Hydro with a winter peak trades with gas with a summer peak. An illustration, not a forecast.
units: {energy: TWh, capacity: GW, money: M$, emissions: Mt}
capacity_to_activity: 8.76
periods: {starts: [2025, 2030, 2035, 2040, 2045], end: 2049}
discount_rate: 0.05
slices: {winter_day: 0.221, winter_night: 0.111, mid_day: 0.223, mid_night: 0.111, summer_day: 0.223, summer_night: 0.111}

commodities:
  electricity: {}
  gas: {balance: annual}

technologies:
  gas_supply: {outputs: {gas: 1}, variable_cost: 19.96, emissions: {co2: 0.198}}   # [N]
  combined_cycle:   # [N]
    inputs: {gas: 1.745}
    outputs: {electricity: 1}
    invest_cost: 1510
    fixed_cost: 34
    variable_cost: 2.2
    life: 30
    availability: 0.88
    peak_contribution: 0.93
  gas_turbine:   # [N]
    inputs: {gas: 2.44}
    outputs: {electricity: 1}
    invest_cost: 610
    fixed_cost: 11
    variable_cost: 6.3
    life: 25
    peak_contribution: 0.9
  hydro: {outputs: {electricity: 1}, variable_cost: 1, fixed_cost: 40}
  wind:
    outputs: {electricity: 1}
    invest_cost: 1515   # [N]
    fixed_cost: 32
    life: 30
    capacity_factor: {winter_day: 0.44, winter_night: 0.45, mid_day: 0.35, mid_night: 0.36, summer_day: 0.24, summer_night: 0.26}
    peak_contribution: 0.2
    max_new_capacity: {2025: 0, 2030: 5}

regions:
  Québec:
    demand:
      electricity:
        annual: {2025: 195, 2045: 235}
        profile: {winter_day: 0.295, winter_night: 0.133, mid_day: 0.211, mid_night: 0.092, summer_day: 0.188, summer_night: 0.081}
        shortage_cost: 10000
    peak:
      electricity: {reserve_margin: 0.03, peak_factor: 1.43}
    emission_prices: {co2: {2025: 30, 2045: 90}}
    technologies:
      hydro: {residual_capacity: 42.18, availability: 0.55}   # [N]
      wind: {residual_capacity: 3.508}                        # [N]
      gas_supply: {}
      gas_turbine: {}
  New York:
    demand:
      electricity:
        annual: {2025: 150, 2045: 200}
        profile: {winter_day: 0.231, winter_night: 0.096, mid_day: 0.213, mid_night: 0.086, summer_day: 0.27, summer_night: 0.104}
        shortage_cost: 10000
    peak:
      electricity: {reserve_margin: 0.2, peak_factor: 1.46}   # [N]
    emission_prices: {co2: {2025: 15, 2045: 90}}
    technologies:
      hydro: {residual_capacity: 4.354, availability: 0.72}   # [N]
      nuclear: {outputs: {electricity: 1}, residual_capacity: 3.398, variable_cost: 14, fixed_cost: 189, availability: 0.93, base_load: true}   # [N]
      wind: {residual_capacity: 2.746, max_capacity: 10}
      gas_supply: {}
      combined_cycle: {residual_capacity: {2025: 12, 2045: 6}}
      gas_turbine: {residual_capacity: {2025: 17, 2045: 5}}

trades:
  intertie:
    between: [Québec, New York]
    commodity: electricity
    efficiency: 0.95
    cost: 1
    residual_capacity: 1.4   # [N]
    invest_cost: 2400        # [N]
    fixed_cost: 15
    life: 40
    max_new_capacity: {2025: 0, 2030: 1.25}
    contracts: {spot: {}, firm: {peak_credit: 0.95}, reserve: {peak_credit: 0.8}}

cases:
  spot-only:
    description: Imports count for nothing toward the peak.
    trades:
      intertie: {contracts: {firm: null, reserve: null}}
  fixed-line:
    description: The line cannot grow.
    trades:
      intertie: {max_new_capacity: 0}
  dear-gas:
    description: Gas costs half as much again.
    technologies:
      gas_supply: {variable_cost: 30}

sweeps:
  line-size:
    description: What a line of each size would gain, before its own cost.
    case: fixed-line
    inputs:
      line size in GW: {path: [trades, intertie, residual_capacity], set: {from: 0, to: 10, steps: 21}}
      gas price: {path: [technologies, gas_supply, variable_cost], scale: [0.75, 1, 1.5]}
  uncertainty:
    description: Gas prices, wind costs, demand and rainfall, drawn at random.
    samples: 100
    seed: 1
    inputs:
      gas price: {path: [technologies, gas_supply, variable_cost], scale: {from: 0.6, to: 1.8}}
      wind cost: {path: [technologies, wind, invest_cost], scale: {from: 0.7, to: 1.4}}
      demand: {path: [regions, "*", demand, electricity, annual], scale: {from: 0.95, to: 1.1}}
      hydro in Québec: {path: [regions, Québec, technologies, hydro, availability], set: {from: 0.48, to: 0.6}}

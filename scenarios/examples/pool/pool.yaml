# Three imaginary regions around a common pool: problem (2.13) of Berger's thesis.
# It illustrates the method. Every figure is an assumption, and none is from the thesis.
format: 1
name: Common pool
description: A hydro region, a sunny one and a thermal one share one market. All figures are invented.
units: {energy: TWh, capacity: GW, money: M$, emissions: Mt}
capacity_to_activity: 8.76
periods: {starts: [2030, 2035, 2040, 2045], end: 2049}
discount_rate: 0.06
slices: {wet_day: 0.25, wet_night: 0.25, dry_day: 0.25, dry_night: 0.25}
commodities: {electricity: {}}

technologies:
  gas:
    outputs: {electricity: 1}
    emissions: {co2: 0.38}
    invest_cost: 1100
    fixed_cost: 25
    variable_cost: 62
    life: 30
    availability: 0.88
    peak_contribution: 0.92
  solar:
    outputs: {electricity: 1}
    invest_cost: {2030: 950, 2045: 650}
    fixed_cost: 15
    life: 30
    capacity_factor: {wet_day: 0.28, wet_night: 0, dry_day: 0.38, dry_night: 0}

regions:
  Highlands:
    demand: {electricity: {annual: {2030: 20, 2045: 28}, shortage_cost: 3000}}
    peak: {electricity: {reserve_margin: 0.15, peak_factor: 1.2}}
    emission_caps: {co2: 2}
    technologies:
      hydro:
        outputs: {electricity: 1}
        residual_capacity: 6
        invest_cost: 3000
        fixed_cost: 35
        life: 60
        max_capacity: 10
        capacity_factor: {wet_day: 0.85, wet_night: 0.85, dry_day: 0.35, dry_night: 0.35}
      gas: {}
  Desert:
    demand:
      electricity:
        annual: {2030: 25, 2045: 36}
        profile: {wet_day: 0.27, wet_night: 0.2, dry_day: 0.31, dry_night: 0.22}
        shortage_cost: 3000
    peak: {electricity: {reserve_margin: 0.15, peak_factor: 1.2}}
    emission_caps: {co2: 8}
    technologies:
      solar: {capacity_factor: {wet_day: 0.46, wet_night: 0, dry_day: 0.58, dry_night: 0}}
      gas: {residual_capacity: {2030: 3, 2045: 1}}
  Coast:
    demand:
      electricity:
        annual: {2030: 60, 2045: 80}
        profile: {wet_day: 0.29, wet_night: 0.21, dry_day: 0.29, dry_night: 0.21}
        shortage_cost: 3000
    peak: {electricity: {reserve_margin: 0.15, peak_factor: 1.2}}
    emission_caps: {co2: {2030: 30, 2045: 15}}
    technologies:
      coal: {outputs: {electricity: 1}, emissions: {co2: 0.9}, residual_capacity: {2030: 5, 2045: 2}, variable_cost: 32, availability: 0.85}
      gas: {residual_capacity: {2030: 5, 2045: 2}}
      solar: {}

pools:
  power_pool:
    commodity: electricity
    members:
      Highlands: &member {efficiency: 0.96, export_cost: 1, import_cost: 1, export_capacity: 3, import_capacity: 3, peak_credit: 0.8, peak_charge: 1}
      Desert: *member
      Coast: {<<: *member, import_capacity: 4}

cases:
  permits:
    description: The regions also trade CO2 permits, with their caps as allocations.
    pools:
      carbon_market:
        emission: co2
        members: {Highlands: {}, Desert: {}, Coast: {}}

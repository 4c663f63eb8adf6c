# The bundled example with 20 candidate projects: fifteen plants and five lines. Each is built whole,
# at most once, in any period from 2035. Sizes and costs are assumptions, set near to or a little below those
# of the example's own technologies.
format: 1
include: [../../../scenarios/examples/northeast/northeast.yaml]
name: Northeast with 20 candidate projects
regions:
  Québec:
    technologies:
      large_dam:
        <<: &dam {outputs: {electricity: 1}, variable_cost: 1, fixed_cost: 40, life: 80, availability: 0.58, peak_contribution: 0.95}
        invest_cost: 5600
        unit_size: 1.5
        max_capacity: {2025: 0, 2030: 0, 2035: 1.5}
      middle_dam: {<<: *dam, invest_cost: 5200, unit_size: 1.1, max_capacity: {2025: 0, 2030: 0, 2035: 1.1}}
      small_dam: {<<: *dam, invest_cost: 4900, unit_size: 0.7, max_capacity: {2025: 0, 2030: 0, 2035: 0.7}}
  Ontario:
    technologies:
      reactor:
        <<: &reactor {outputs: {electricity: 1}, variable_cost: 14, fixed_cost: 189, life: 40, availability: 0.93, peak_contribution: 0.95, base_load: true}
        invest_cost: 5500
        unit_size: 1.2
        max_capacity: {2025: 0, 2030: 0, 2035: 1.2}
      gas_station:
        <<: &gas {inputs: {gas: 1.745}, outputs: {electricity: 1}, variable_cost: 2.2, fixed_cost: 34, life: 40, availability: 0.88, peak_contribution: 0.93}
        invest_cost: 1450
        unit_size: 1.3
        max_capacity: {2025: 0, 2030: 0, 2035: 1.3}
      capture_station:
        <<: &capture {inputs: {gas: 2}, outputs: {electricity: 1}, emissions: {co2: -0.356}, variable_cost: 16, fixed_cost: 70, life: 40, availability: 0.88, peak_contribution: 0.9}
        invest_cost: 2600
        unit_size: 0.9
        max_capacity: {2025: 0, 2030: 0, 2035: 0.9}
      peaker:
        <<: &peaker {inputs: {gas: 2.44}, outputs: {electricity: 1}, variable_cost: 6.3, fixed_cost: 11, life: 40, availability: 0.88, peak_contribution: 0.9}
        invest_cost: 700
        unit_size: 0.8
        max_capacity: {2025: 0, 2030: 0, 2035: 0.8}
  New York:
    technologies:
      reactor: {<<: *reactor, invest_cost: 5800, unit_size: 1.6, max_capacity: {2025: 0, 2030: 0, 2035: 1.6}}
      gas_station: {<<: *gas, invest_cost: 1550, unit_size: 1.8, max_capacity: {2025: 0, 2030: 0, 2035: 1.8}}
      capture_station: {<<: *capture, invest_cost: 2800, unit_size: 1.2, max_capacity: {2025: 0, 2030: 0, 2035: 1.2}}
      peaker: {<<: *peaker, invest_cost: 680, unit_size: 1, max_capacity: {2025: 0, 2030: 0, 2035: 1}}
  New England:
    technologies:
      reactor: {<<: *reactor, invest_cost: 6200, unit_size: 1.4, max_capacity: {2025: 0, 2030: 0, 2035: 1.4}}
      gas_station: {<<: *gas, invest_cost: 1400, unit_size: 1.5, max_capacity: {2025: 0, 2030: 0, 2035: 1.5}}
      capture_station: {<<: *capture, invest_cost: 2500, unit_size: 1, max_capacity: {2025: 0, 2030: 0, 2035: 1}}
      peaker: {<<: *peaker, invest_cost: 720, unit_size: 0.6, max_capacity: {2025: 0, 2030: 0, 2035: 0.6}}
trades:
  new Québec-Ontario:
    <<: &line
      commodity: electricity
      efficiency: 0.96
      cost: 1
      life: 40
      fixed_cost: 15
      contracts: {spot: {}, firm: {peak_credit: 0.95}, reserve: {peak_credit: 0.8}}
    between: [Québec, Ontario]
    invest_cost: 900
    unit_size: 2
    max_capacity: {2025: 0, 2030: 0, 2035: 2}
  new Québec-New York: {<<: *line, between: [Québec, New York], invest_cost: 1800, unit_size: 1.25, max_capacity: {2025: 0, 2030: 0, 2035: 1.25}}
  new Québec-New England: {<<: *line, between: [Québec, New England], invest_cost: 1300, unit_size: 2, max_capacity: {2025: 0, 2030: 0, 2035: 2}}
  new Ontario-New York: {<<: *line, between: [Ontario, New York], invest_cost: 600, unit_size: 1, max_capacity: {2025: 0, 2030: 0, 2035: 1}}
  new New York-New England: {<<: *line, between: [New York, New England], invest_cost: 500, unit_size: 1.5, max_capacity: {2025: 0, 2030: 0, 2035: 1.5}}

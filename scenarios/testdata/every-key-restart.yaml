# Uses the keys of a storage that starts each year anew.
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
regions:
  A:
    demand: {power: 10}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: 50}
    storages:
      tank: {commodity: power, energy: {invest_cost: 5, life: 10}, cycle: restart, start_share: 0.5, daily_balance: true, yearly_balance: true}

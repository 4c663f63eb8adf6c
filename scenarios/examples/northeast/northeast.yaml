# Québec, Ontario, New York and New England, 2025 to 2069, trading energy and peak capacity.
#
# This example illustrates the method. It does not reproduce the thesis, whose data was never
# published, and it is no forecast. A letter gives a figure's source, listed at the end.
# [A] marks an assumption, and every figure without a mark is one too.
format: 1
name: Northeast
description: >-
  Winter-peaking hydro in Québec trades energy and peak capacity with three summer-peaking
  neighbours. An illustration from public figures and assumptions, not a forecast.
units: {energy: TWh, capacity: GW, money: M$, emissions: Mt}   # so prices are in $/MWh and $/kW
capacity_to_activity: 8.76
periods:
  starts: [2025, 2030, 2035, 2040, 2045, 2050, 2055, 2060, 2065]
  end: 2069
discount_rate: 0.05   # [A]

# Winter is December to March and summer June to September; a day has 16 hours. Each peak is the 300
# daytime hours of its season with the highest load.
slices: {winter_peak: 0.034, winter_day: 0.187, winter_night: 0.111, mid_day: 0.223, mid_night: 0.111, summer_peak: 0.034, summer_day: 0.189, summer_night: 0.111}
seasons:
  winter: [winter_day, winter_peak, winter_night]
  mid: [mid_day, mid_night]
  summer: [summer_day, summer_peak, summer_night]

commodities:
  electricity: {}
  gas: {}
  oil: {balance: annual}

labels:
  technologies:
    existing_gas: {label: Existing gas, group: Gas, colour: "#D55E00"}
    combined_cycle: {label: Combined cycle, group: Gas, colour: "#D55E00"}
    gas_turbine: {label: Gas turbine, colour: "#F2A97E"}
    gas_with_capture: {label: Gas with capture, colour: "#8C564B"}
    existing_oil: {label: Oil, colour: "#4D4D4D"}
    nuclear: {label: Nuclear, colour: "#CC79A7"}
    biomass: {label: Biomass, colour: "#117733"}
    reservoirs: {label: Reservoirs, group: Hydro, colour: "#0072B2"}
    hydro: {label: Hydro, group: Hydro, colour: "#0072B2"}
    wind: {label: Wind, colour: "#56B4E9"}
    offshore_wind: {label: Offshore wind, colour: "#44AA99"}
    solar: {label: Solar, colour: "#E6C229"}
    battery: {label: Batteries, colour: "#7B52AB"}
    pumped_hydro: {label: Pumped hydro, colour: "#B3A2D4"}
    gas_supply: {label: Gas supply}
    oil_supply: {label: Oil supply}

# Lives, efficiencies, emission factors, fuel prices and the 2030 costs of new plants are from [t],
# rounded, with euros taken at 1.05 dollars. Later costs, availabilities, peak contributions and
# capacity factors are [A], as is every figure of the plants that cannot be built.
technologies:
  gas_supply: {outputs: {gas: 1}, variable_cost: 19.96, emissions: {co2: 0.198}}
  oil_supply: {outputs: {oil: 1}, variable_cost: 62.81, emissions: {co2: 0.257}}
  existing_gas:
    inputs: {gas: 2.15}
    outputs: {electricity: 1}
    variable_cost: 3
    fixed_cost: 30
    availability: 0.85
    peak_contribution: 0.88
  existing_oil:
    inputs: {oil: 3}
    outputs: {electricity: 1}
    variable_cost: 6
    fixed_cost: 20
    availability: 0.8
    peak_contribution: 0.8
  biomass:
    outputs: {electricity: 1}
    variable_cost: 25
    fixed_cost: 100
    availability: 0.55
    peak_contribution: 0.8
  hydro:
    outputs: {electricity: 1}
    variable_cost: 1
    fixed_cost: 40
    capacity_factor: 0.8
    min_capacity_factor: 0.35   # rivers keep flowing
    peak_contribution: 0.75
  combined_cycle:
    inputs: {gas: 1.745}
    outputs: {electricity: 1}
    invest_cost: 1510
    fixed_cost: 34
    variable_cost: 2.2
    life: 30
    availability: 0.88
    peak_contribution: 0.93
  gas_with_capture:   # [A]: it takes back nine tenths of what its gas emits
    inputs: {gas: 2}
    outputs: {electricity: 1}
    emissions: {co2: -0.356}
    invest_cost: 3400
    fixed_cost: 70
    variable_cost: 16
    life: 30
    availability: 0.88
    peak_contribution: 0.9
    max_new_capacity: {2025: 0, 2030: 0, 2035: 6}
  gas_turbine:
    inputs: {gas: 2.44}
    outputs: {electricity: 1}
    invest_cost: 1100   # [A]: [t] has 610, without the land, pipelines and back-up fuel of these regions
    fixed_cost: 20
    variable_cost: 6.3
    life: 25
    availability: 0.88
    peak_contribution: 0.9
    max_capacity: 8   # [A]: what pipelines and air permits allow
  nuclear:
    outputs: {electricity: 1}
    invest_cost: 8198
    fixed_cost: 189
    variable_cost: 14
    life: 40
    availability: 0.93
    peak_contribution: 0.95
    base_load: true
    max_new_capacity: {2025: 0, 2030: 0, 2035: 2.5}   # [A]
  wind:
    outputs: {electricity: 1}
    invest_cost: {2025: 1700, 2030: 1515, 2050: 1300}
    fixed_cost: 32
    life: 30
    capacity_factor: {winter_peak: 0.36, winter_day: 0.41, winter_night: 0.42, mid_day: 0.33, mid_night: 0.35, summer_peak: 0.17, summer_day: 0.22, summer_night: 0.25}
    peak_contribution: 0.15
    max_new_capacity: {2025: 0, 2030: 3, 2050: 4, 2060: 7}   # [A]: the first period has today's fleet
  offshore_wind:
    outputs: {electricity: 1}
    invest_cost: {2030: 4790, 2050: 3400}
    fixed_cost: 84
    life: 30
    capacity_factor: {winter_peak: 0.52, winter_day: 0.57, winter_night: 0.58, mid_day: 0.46, mid_night: 0.48, summer_peak: 0.26, summer_day: 0.33, summer_night: 0.35}
    peak_contribution: 0.3
    max_new_capacity: {2025: 0, 2030: 4}   # [A]
  solar:
    outputs: {electricity: 1}
    invest_cost: {2025: 1500, 2030: 1285, 2050: 850}
    fixed_cost: 19
    life: 40
    capacity_factor: {winter_peak: 0.03, winter_day: 0.195, winter_night: 0, mid_day: 0.27, mid_night: 0, summer_peak: 0.25, summer_day: 0.345, summer_night: 0}
    peak_contribution: 0.08
    max_new_capacity: {2025: 0, 2030: 5}   # [A]

storages:
  pumped_hydro: {commodity: electricity, charge_efficiency: 0.75, hours: 8, peak_contribution: 0.9}   # [t]; hours [A]
  battery:
    commodity: electricity
    charge_efficiency: 0.9
    hours: 4
    peak_contribution: 0.85
    # 466 $/kW + 4 hours at 274 $/kWh in 2030 [t]. The limit keeps the peak that they shave under four hours.
    power: {invest_cost: {2030: 1562, 2050: 800}, fixed_cost: {2030: 30, 2050: 18}, life: 15, max_capacity: {2030: 6, 2065: 18}}

# The capacities of 2025 are from [z]. Their retirement, demand after 2025, load shapes, limits on
# sites and carbon prices are [A]. Each peak factor is set to give about the peak quoted beside it.
# As a check, Ontario's first period comes out at about 51 % nuclear, 25 % hydro and 13 % gas;
# its supply in 2021 was 55, 27 and 9 % [z].
regions:
  Québec:
    location: {latitude: 48.5, longitude: -72.5}
    demand:
      electricity:
        annual: {2025: 195, 2050: 280, 2065: 300}   # sales of 180.6 in 2022 [a], and 8 % for losses [A]
        profile: {winter_peak: 0.056, winter_day: 0.239, winter_night: 0.133, mid_day: 0.211, mid_night: 0.092, summer_peak: 0.031, summer_day: 0.157, summer_night: 0.081}
        shortage_cost: 10000
    peak:
      electricity: {reserve_margin: 0.03, peak_factor: 1.16}   # 42.7 on 3 February 2023 [b]; a record, so the margin is thin
    emission_prices:
      co2: {2025: 30, 2050: 100}
    storages:
      reservoirs:
        commodity: electricity
        cycle: year
        can_charge: false
        power: {residual_capacity: 42.18, fixed_cost: 40}   # taken to include Churchill Falls [A]
        energy: {residual_capacity: 171}                    # [j]
        discharge_factor: 0.8                               # what ice, outages and reserves leave
        peak_contribution: 1
        inflow: 208
        inflow_profile: {winter_peak: 0.012, winter_day: 0.068, winter_night: 0.04, mid_day: 0.33, mid_night: 0.16, summer_peak: 0.04, summer_day: 0.22, summer_night: 0.13}
        variable_cost: 1
    technologies:
      gas_supply: {}
      oil_supply: {}
      existing_gas: {residual_capacity: {2025: 0.411, 2040: 0.411, 2045: 0}}
      existing_oil: {residual_capacity: {2025: 0.131, 2040: 0}}
      biomass: {residual_capacity: 1.313}
      hydro: {invest_cost: 6000, life: 80, capacity_factor: 0.95, availability: 0.61, peak_contribution: 0.95, max_new_capacity: {2025: 0, 2030: 0, 2035: 2}, max_capacity: 10}
      gas_turbine: {}
      wind:
        residual_capacity: {2025: 3.508, 2035: 3.508, 2045: 0}
        capacity_factor: {winter_peak: 0.4, winter_day: 0.47, winter_night: 0.47, mid_day: 0.37, mid_night: 0.38, summer_peak: 0.24, summer_day: 0.26, summer_night: 0.28}
        peak_contribution: 0.3
        max_new_capacity: {2025: 0, 2030: 7}
        max_capacity: 36

  Ontario:
    location: {latitude: 45.5, longitude: -80.5}
    demand:
      electricity:
        annual: {2025: 137.57, 2050: 220, 2065: 240}   # 2022 [c]; its operator expects 60 % more in 25 years [x]
        profile: {winter_peak: 0.043, winter_day: 0.2, winter_night: 0.104, mid_day: 0.22, mid_night: 0.091, summer_peak: 0.046, summer_day: 0.2, summer_night: 0.096}
        shortage_cost: 10000
    peak:
      electricity: {reserve_margin: 0.18, peak_factor: 1.09}   # 23.2 in 2016 [d]
    emission_prices:
      co2: {2025: 15, 2050: 100}
    storages:
      battery: {}
    technologies:
      gas_supply: {variable_cost: 16}   # near the Dawn storage hub
      existing_gas: {residual_capacity: {2025: 10.47, 2035: 9, 2055: 0}, min_capacity_factor: 0.08}   # cogeneration
      biomass: {residual_capacity: 0.296}
      hydro: {residual_capacity: 8.922, availability: 0.6}
      nuclear: {residual_capacity: {2025: 13.144, 2030: 11, 2055: 11, 2065: 5}, availability: {2025: 0.68, 2035: 0.85}, peak_contribution: 0.8}
      combined_cycle: {}
      gas_with_capture: {}
      gas_turbine: {}
      wind: {residual_capacity: {2025: 4.883, 2035: 4.883, 2045: 0}, max_capacity: 18}
      solar: {residual_capacity: {2025: 0.478, 2040: 0.478, 2050: 0}}

  New York:
    location: {latitude: 42.5, longitude: -75.5}
    demand:
      electricity:
        annual: {2025: 150, 2050: 215, 2065: 235}   # the mean of 2020 to 2024 [w]
        profile: {winter_peak: 0.041, winter_day: 0.192, winter_night: 0.099, mid_day: 0.208, mid_night: 0.087, summer_peak: 0.052, summer_day: 0.215, summer_night: 0.106}   # [w]
        shortage_cost: 10000
    peak:
      electricity: {reserve_margin: 0.2, peak_factor: 1.15}   # the margin for 2023-24 [h]; 30.2 in 2023 [e]
    emission_prices:
      co2: {2025: 15, 2050: 100}
    storages:
      pumped_hydro: {power: {residual_capacity: 1.22}}
      battery: {power: {residual_capacity: {2025: 0.229, 2040: 0}, min_capacity: {2030: 6}}}   # the state's target [y]
    technologies:
      gas_supply: {variable_cost: {winter_peak: 40, winter_day: 23, winter_night: 23, mid_day: 18, mid_night: 18, summer_peak: 18, summer_day: 18, summer_night: 18}}
      oil_supply: {}
      existing_gas: {residual_capacity: {2025: 25.777, 2030: 24, 2055: 0}}
      existing_oil: {residual_capacity: {2025: 3.444, 2040: 0}}
      biomass: {residual_capacity: 0.451}
      hydro: {residual_capacity: 4.354, availability: 0.9}
      nuclear: {residual_capacity: {2025: 3.398, 2045: 3.398, 2055: 0}}
      combined_cycle: {}
      gas_with_capture: {}
      gas_turbine: {}
      wind: {residual_capacity: {2025: 2.746, 2035: 2.746, 2045: 0}, max_capacity: 12}
      offshore_wind: {}
      solar: {residual_capacity: {2025: 1.599, 2045: 1.599, 2055: 0}, max_capacity: 25}

  New England:
    location: {latitude: 43, longitude: -71}
    demand:
      electricity:
        annual: {2025: 118.9, 2050: 175, 2065: 190}   # 2022 [g]
        profile: {winter_peak: 0.043, winter_day: 0.199, winter_night: 0.099, mid_day: 0.21, mid_night: 0.085, summer_peak: 0.054, summer_day: 0.21, summer_night: 0.1}   # [w]
        shortage_cost: 10000
    peak:
      electricity: {reserve_margin: 0.15, peak_factor: 1.18}   # 25.4, the highest hour of 2020 to 2024 [w]
    emission_prices:
      co2: {2025: 15, 2050: 100}
    storages:
      pumped_hydro: {power: {residual_capacity: 1.532}}
      battery: {power: {residual_capacity: {2025: 0.371, 2040: 0}}}
    technologies:
      # At the end of full pipelines. Its winter gas cost 10 $/MWh more than the national price in 2012 [u], and 69 $/MWh in January 2022 [v].
      gas_supply: {variable_cost: {winter_peak: 65, winter_day: 31, winter_night: 31, mid_day: 19, mid_night: 19, summer_peak: 19, summer_day: 19, summer_night: 19}}
      oil_supply: {}
      existing_gas: {residual_capacity: {2025: 18.019, 2030: 17, 2055: 0}}
      existing_oil: {residual_capacity: {2025: 6.582, 2040: 0}}   # with 0.459 of coal
      biomass: {residual_capacity: 1.246}
      hydro: {residual_capacity: 1.901, availability: 0.56}
      nuclear: {residual_capacity: {2025: 3.502, 2045: 3.502, 2055: 0}}
      combined_cycle: {}
      gas_with_capture: {}
      gas_turbine: {}
      wind: {residual_capacity: {2025: 1.538, 2035: 1.538, 2045: 0}, max_capacity: 7}
      offshore_wind: {}
      solar: {residual_capacity: {2025: 2.766, 2045: 2.766, 2055: 0}, max_capacity: 20}

# Losses, charges, contracts, lives and limits on new lines are [A], as is each cost without a mark.
trades:
  Québec-Ontario:
    between: [Québec, Ontario]
    residual_capacity: 2.7   # [l]
    invest_cost: 900
    efficiency: 0.97
    <<: &line
      commodity: electricity
      cost: 1
      life: 40
      fixed_cost: 15
      max_new_capacity: {2025: 0, 2030: 0, 2035: 0.25}
      contracts: {spot: {}, firm: {peak_credit: 0.95}, reserve: {peak_credit: 0.8}}
  Québec-New York:
    between: [Québec, New York]
    residual_capacity: {2025: 1.4, 2030: 2.65}   # [m], then 1.25 more to New York City [r]
    invest_cost: 2400                            # 3 billion dollars for that line [r]
    efficiency: 0.95
    <<: *line
  Québec-New England:
    between: [Québec, New England]
    residual_capacity: {2025: 1.625, 2030: 2.825}   # the usual 1.4 [p] and 0.225 to Vermont [q], then 1.2 to Maine [s]
    invest_cost: 1300
    efficiency: 0.95
    <<: *line
  Ontario-New York:
    between: [Ontario, New York]
    residual_capacity: 1.9   # [n]
    invest_cost: 1100
    efficiency: 0.97
    <<: *line
  New York-New England:
    between: [New York, New England]
    residual_capacity: 1.93   # [n]
    invest_cost: 900
    efficiency: 0.98
    <<: *line

cases:
  more-interconnection:
    description: Each line may grow by 2 GW a period from 2030.
    trades:
      Québec-Ontario: &wider {max_new_capacity: {2025: 0, 2030: 2}}
      Québec-New York: *wider
      Québec-New England: *wider
      Ontario-New York: *wider
      New York-New England: *wider
  tight-co2:
    description: One cap on the four regions' CO2, falling to 5 Mt a year by 2050.
    shared_caps:
      northeast_co2: {emission: co2, cap: {2035: 30, 2040: 15, 2050: 5}}
  dry-years:
    description: Québec's inflows are 32 TWh a year lower, as in its planning test of 64 TWh over two years, but for good.   # [j]
    regions:
      Québec: {storages: {reservoirs: {inflow: 176}}}
  weather:
    description: >-
      One plan to 2039 for dry, normal and wet weather, in which Québec's inflows are 32 TWh a year lower or higher
      and the other regions' rivers give a tenth less or more.
    periods: {starts: [2025, 2030, 2035], end: 2039}   # keeps the example quick; delete it for the whole horizon
    weather_years:
      dry:
        probability: 0.25
        regions:
          Québec: {storages: {reservoirs: {inflow: 176}}}
          Ontario: {technologies: {hydro: {availability: 0.54}}}
          New York: {technologies: {hydro: {availability: 0.81}}}
          New England: {technologies: {hydro: {availability: 0.5}}}
      normal: 0.5
      wet:
        probability: 0.25
        regions:
          Québec: {storages: {reservoirs: {inflow: 240}}}
          Ontario: {technologies: {hydro: {availability: 0.66}}}
          New York: {technologies: {hydro: {availability: 0.99}}}
          New England: {technologies: {hydro: {availability: 0.62}}}

# Sources
# [a] Hydro-Québec, Annual Report 2022: https://issuu.com/hydroquebec/docs/annual-report-2022-hydro-quebec/s/19547553
# [b] https://ckaj.org/hydro-quebec-une-pointe-historique-atteinte-samedi-soir/
# [c] IESO: https://ieso.ca/corporate-ieso/media/overview
# [d] https://magazine.appro.org/news/ontario-news/5212-1503936543-Ontario-sees-decline-in-peak-demands--.html
# [e] https://www.yahoo.com/news/officials-electric-power-supply-ok-223500627.html
# [g] ISO New England: http://www.iso-ne.com/keyfacts
# [h] NYSRC: https://nysrc.org/2022/11/23/increased-irm-adopted-by-the-nysrc-and-filed-with-ferc
# [j] A 1999 article: https://www.waterpowermagazine.com/news/a-good-year-for-the-reservoirs/
# [l] https://www.hydroquebec.com/clean-energy-provider/markets/ontario.html
# [m] https://hydroquebec.com/clean-energy-provider/markets/new-york.html
# [n] NYISO's external limits in one hour of 10 September 2014: weak evidence.
# [p] https://hydroquebec.com/clean-energy-provider/markets/new-england.html
# [q] https://hydroquebec.us/hydropower-in-the-northeast-2
# [r] https://chpexpress.com/ for its size. Its cost has been quoted at both 3 and 6 billion dollars:
#     https://stc-stage.dngroup.com/wind/monumental-step-construction-starts-on-giga-scale-canada-to-us-clean-power-trunk-line/2-1-1364158
# [s] https://globalnews.ca/news/7757049/hydro-quebec-maine-project-approval/
# [t] PyPSA technology-data, outputs/US/costs_2030.csv (Moderate, Market), mostly from NREL's ATB. It mixes currency years.
# [u] EIA, 18 January 2013: https://www.eia.gov/analysis/pdfpages/2013_sp_01index.php (3 $/MMBtu above Henry Hub)
# [v] S&P Global, 15 March 2022: Algonquin city-gates averaged 20.12 $/MMBtu that January.
#     https://www.spglobal.com/commodity-insights/en/news-research/latest-news/natural-gas/031522-algonquin-city-gates-spot-gas-falls-to-year-to-date-low-as-spring-approaches
# [w] Worked out from EIA-930's hourly loads, as cleaned by Ruggles, Farnham, Tong and Caldeira (CC BY 4.0):
#     https://github.com/truggles/EIA_Cleaned_Hourly_Electricity_Demand_Data
# [x] IESO's Annual Planning Outlook of 2024, as quoted in https://mohandeer.wordpress.com/2024/03/27/national-gas-plants-stepped-up-in-2023-while-wind-and-solar-generation-fell/
# [y] 6 GW by 2030: https://www.tdworld.com/distributed-energy-resources/energy-storage/news/55090636/ny-governor-announces-approval-framework-to-achieve-6-gw-of-energy-storage-in-new-york-by-2030
# [z] electricitymaps-contrib, config/zones, to the end of 2023, citing IESO and EIA. Québec's figures there have no source.

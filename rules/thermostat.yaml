# Die and Caddy's limits, and one rule for data that stop arriving.
rule_sets:
  thermostat:
    z_above_z_star: {indicator: z, above: z_star, for: 2, clear_after: 2, severity: critical}
    z_above_z_mbp: {indicator: z, above: z_mbp, for: 2, clear_after: 2}
    mean_length_below_lm: {indicator: mean_length, below: lm, for: 2, clear_after: 2}
    few_mature: {indicator: proportion_mature, below: 0.5, for: 2, clear_after: 2}
    poor_recruitment: {indicator: recruitment, below: {times: 0.5, of: median}, for: 2}
    data_overdue: {missing_for: 2}

# Run with `shoalwatch test-rules`. For this grouper Z* is 0.48 and Z_MBP is 0.43, and a fish of
# 30 cm grows to 41.3 cm in a year: so those of 35 cm are new, and those of 60 cm are survivors.
tests:
  - name: Losing 26% a year (Z 0.3) is safe, once there are three years to judge by
    stock: &grouper {linf: 130, k: 0.12, lm: 50, lc: 30, m: 0.26, r: 0.6, rules: [survival]}
    start: 2000
    lengths: [&safe {35: 26, 60: 74}, *safe, *safe, *safe, *safe]
    series: {catch_rate: [100, 100, 100, 100, 100]}
    expect:
      survival_z_above_z_star: [unknown, unknown, unknown, ok, ok]
      survival_z_above_z_mbp: [unknown, unknown, unknown, ok, ok]

  - name: Losing 55% a year (Z 0.8) warns
    stock: *grouper
    start: 2000
    lengths: [&heavy {35: 55, 60: 45}, *heavy, *heavy, *heavy]
    series: {catch_rate: [100, 100, 100, 100]}
    expect:
      survival_z_above_z_star: {2003: warning}
      survival_z_above_z_mbp: {2003: warning}

  - name: A huge year class does not, because the survivors are as many as ever
    stock: *grouper
    start: 2000
    lengths: [*safe, *safe, *safe, *safe, {35: 326, 60: 74}]
    series: {catch_rate: [100, 100, 100, 100, 400]}
    expect:
      survival_z_above_z_star: {2004: ok}

  - name: Without catch rates there is no verdict
    stock: *grouper
    start: 2000
    lengths: [*heavy, *heavy, *heavy, *heavy]
    expect:
      survival_z_above_z_star: {2003: unknown}

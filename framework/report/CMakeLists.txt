eagleopt_add_part(report PUBLIC eagleopt::analysis PRIVATE eagleopt::config fmt::fmt)

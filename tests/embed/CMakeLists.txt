eagleopt_add_tests(embed eagleopt::eagleopt)
add_dependencies(test-embed product probes-plugin)

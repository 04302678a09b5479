# How far methods and areas differ in real studies. `make calibration` fits these again.
#
# Fitted to the size estimates for sub-Saharan Africa, 2010-2023, that Stevens and others collated
# (Lancet Global Health 2024;12:e1400-12; data at doi:10.5281/zenodo.10838437).
# All are on the log scale. A standard deviation τ has the prior ln τ ~ Normal(ln median, spread²).

# Between the methods at one site, beyond their sampling error.
methods: {median: 0.58, spread: 0.29}
# The part of that variance which a method has in common at all of a study's sites.
shared: 0.55
# The standard error that a typical published range implies.
typical_error: 0.13

# Between the areas of one study. `in_sums` is the part of τ that a small area brings to a sum.
areas: {median: 0.73, spread: 0.39, in_sums: 0.2}
# The same, after a slope on the log of each area's denominator, and that slope's normal prior.
areas_by_population: {median: 0.38, spread: 0.36, in_sums: 0.7}
slope: {mean: -0.5, sd: 0.32}
# How much lower the other areas are, where the sites are those with the highest counts.
high_counts: -0.48

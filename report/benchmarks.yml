# Published benchmarks for a national estimate, in percent. One applies where a population's key or
# `kind` is listed, the study is in its region, and the denominator could be adults of its sex.
benchmarks:
  - populations: [MSM]
    sex: male
    lower: 1
    says: advise that a national estimate under 1% of adult men be revised
    source: WHO and UNAIDS (2020)

  - populations: [FSW]
    region: asia-pacific
    sex: female
    lower: 0.18
    upper: 2.33
    says: give a middle half of 0.18–2.33% of adult women for Asia and the Pacific
    source: UNAIDS figures cited by Bozicevic and others (2020)

  - populations: [TGW, TG]
    region: asia-pacific
    sex: male
    lower: 0.02
    upper: 0.06
    says: give a middle half of 0.02–0.06% of adult men for Asia and the Pacific
    source: UNAIDS figures cited by Bozicevic and others (2020)

# What a denominator's name says of its sex, where the study does not state it. English, French,
# Spanish, Portuguese and Russian. A name with none of these words is taken to fit the benchmark.
words:
  male: [men, male, males, hommes, masculin, masculine, hombres, varones, masculino, masculina,
    homens, мужчин, мужчины, мужского, мужское]
  female: [women, female, females, femmes, féminin, féminine, mujeres, femenino, femenina,
    mulheres, feminino, feminina, женщин, женщины, женского, женское]
  both: [adults, people, persons, residents, inhabitants, population, adultes, personnes, habitants,
    résidents, adultos, personas, habitantes, residentes, población, pessoas, população,
    взрослых, взрослые, жителей, жители, населения, население, человек]

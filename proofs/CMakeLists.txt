fairk_library(proofs)
target_link_libraries(fairk_proofs PUBLIC Boost::headers fairk::gmp)
# Otherwise Boost groups the digits of a printed exponent as the host's locale does.
target_compile_definitions(fairk_proofs PRIVATE BOOST_LEXICAL_CAST_ASSUME_C_LOCALE)

# A unity build keeps the lemmas in an object of their own, which the checker's users do not link.
file(GLOB checker_sources src/problem/*.cpp src/certificate/*.cpp src/cells/*.cpp src/proposals/*.cpp)
file(GLOB lemma_sources src/lemmas/*.cpp)
set_source_files_properties(${checker_sources} PROPERTIES UNITY_GROUP checker)
set_source_files_properties(${lemma_sources} PROPERTIES UNITY_GROUP lemmas)
set_target_properties(fairk_proofs PROPERTIES UNITY_BUILD_MODE GROUP)

# These change no value, and turn the loops over a batch of places into vector instructions.
set(flags -fno-math-errno -fno-trapping-math ${fairk_flags_${fairk_level}})
set(vectorised src/cells/ceilings.cpp src/cells/shells.cpp src/proposals/quantile.cpp)
set_source_files_properties(${vectorised} PROPERTIES COMPILE_OPTIONS "${flags}")
fairk_other_levels(proofs ${vectorised})

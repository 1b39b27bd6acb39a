get_target_property(has_proofs quasibound QUASIBOUND_HAS_PROOFS)
if(has_proofs)
  quasibound_unit_tests(proof quasibound_arb)
endif()

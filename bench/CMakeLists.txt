find_package(benchmark REQUIRED)

roost_program(roost-bench decoders.cpp LINK roost_decoding roost_oracle benchmark::benchmark)
roost_program(roost-casual-bench casual.cpp LINK roost_play)
if(ROOST_WITH_LIBTORCH)
  roost_program(roost-builder-bench builder.cpp LINK roost_networks benchmark::benchmark)
endif()

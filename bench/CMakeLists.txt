find_package(benchmark REQUIRED)

roost_program(roost-bench decoders.cpp LINK roost_decoding roost_oracle benchmark::benchmark)

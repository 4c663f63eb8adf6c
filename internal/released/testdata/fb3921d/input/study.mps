NAME study FREE
ROWS
 N cost
 E capacity(upper,2030)
 E capacity(upper,2040)
 L rate_limit(North,Middle,upper,power,2030,day)
 L rate_limit(North,Middle,upper,power,2030,night)
 L rate_limit(North,Middle,upper,power,2040,day)
 L rate_limit(North,Middle,upper,power,2040,night)
 L rate_limit(Middle,North,upper,power,2030,day)
 L rate_limit(Middle,North,upper,power,2030,night)
 L rate_limit(Middle,North,upper,power,2040,day)
 L rate_limit(Middle,North,upper,power,2040,night)
 G balance(North,power,2030,day)
 G balance(North,power,2030,night)
 G balance(North,power,2040,day)
 G balance(North,power,2040,night)
 E capacity(Middle,gas,2030)
 E capacity(Middle,gas,2040)
 L rate_limit(Middle,gas,2030,day)
 L rate_limit(Middle,gas,2030,night)
 L rate_limit(Middle,gas,2040,day)
 L rate_limit(Middle,gas,2040,night)
 G balance(Middle,power,2030,day)
 G balance(Middle,power,2030,night)
 G balance(Middle,power,2040,day)
 G balance(Middle,power,2040,night)
 G peak(Middle,power,2030,day)
 G peak(Middle,power,2030,night)
 G peak(Middle,power,2040,day)
 G peak(Middle,power,2040,night)
 E capacity(South,gas,2030)
 E capacity(South,gas,2040)
 L rate_limit(South,gas,2030,day)
 L rate_limit(South,gas,2030,night)
 L rate_limit(South,gas,2040,day)
 L rate_limit(South,gas,2040,night)
 G balance(South,power,2030,day)
 G balance(South,power,2030,night)
 G balance(South,power,2040,day)
 G balance(South,power,2040,night)
COLUMNS
 new_capacity(upper,2030) cost 108.94120542413602
 new_capacity(upper,2030) capacity(upper,2030) -1
 new_capacity(upper,2030) capacity(upper,2040) -1
 new_capacity(upper,2040) cost 41.43992852147087
 new_capacity(upper,2040) capacity(upper,2040) -1
 capacity(upper,2030) capacity(upper,2030) 1
 capacity(upper,2030) rate_limit(North,Middle,upper,power,2030,day) -0.5
 capacity(upper,2030) rate_limit(North,Middle,upper,power,2030,night) -0.5
 capacity(upper,2030) rate_limit(Middle,North,upper,power,2030,day) -0.5
 capacity(upper,2030) rate_limit(Middle,North,upper,power,2030,night) -0.5
 capacity(upper,2040) capacity(upper,2040) 1
 capacity(upper,2040) rate_limit(North,Middle,upper,power,2040,day) -0.5
 capacity(upper,2040) rate_limit(North,Middle,upper,power,2040,night) -0.5
 capacity(upper,2040) rate_limit(Middle,North,upper,power,2040,day) -0.5
 capacity(upper,2040) rate_limit(Middle,North,upper,power,2040,night) -0.5
 flow(North,Middle,upper,spot,power,2030,day) rate_limit(North,Middle,upper,power,2030,day) 1
 flow(North,Middle,upper,spot,power,2030,day) balance(North,power,2030,day) -1.0526315789473684
 flow(North,Middle,upper,spot,power,2030,day) balance(Middle,power,2030,day) 1
 flow(North,Middle,upper,spot,power,2030,night) rate_limit(North,Middle,upper,power,2030,night) 1
 flow(North,Middle,upper,spot,power,2030,night) balance(North,power,2030,night) -1.0526315789473684
 flow(North,Middle,upper,spot,power,2030,night) balance(Middle,power,2030,night) 1
 flow(North,Middle,upper,spot,power,2040,day) rate_limit(North,Middle,upper,power,2040,day) 1
 flow(North,Middle,upper,spot,power,2040,day) balance(North,power,2040,day) -1.0526315789473684
 flow(North,Middle,upper,spot,power,2040,day) balance(Middle,power,2040,day) 1
 flow(North,Middle,upper,spot,power,2040,night) rate_limit(North,Middle,upper,power,2040,night) 1
 flow(North,Middle,upper,spot,power,2040,night) balance(North,power,2040,night) -1.0526315789473684
 flow(North,Middle,upper,spot,power,2040,night) balance(Middle,power,2040,night) 1
 flow(Middle,North,upper,spot,power,2030,day) rate_limit(Middle,North,upper,power,2030,day) 1
 flow(Middle,North,upper,spot,power,2030,day) balance(North,power,2030,day) 1
 flow(Middle,North,upper,spot,power,2030,day) balance(Middle,power,2030,day) -1.0526315789473684
 flow(Middle,North,upper,spot,power,2030,night) rate_limit(Middle,North,upper,power,2030,night) 1
 flow(Middle,North,upper,spot,power,2030,night) balance(North,power,2030,night) 1
 flow(Middle,North,upper,spot,power,2030,night) balance(Middle,power,2030,night) -1.0526315789473684
 flow(Middle,North,upper,spot,power,2040,day) rate_limit(Middle,North,upper,power,2040,day) 1
 flow(Middle,North,upper,spot,power,2040,day) balance(North,power,2040,day) 1
 flow(Middle,North,upper,spot,power,2040,day) balance(Middle,power,2040,day) -1.0526315789473684
 flow(Middle,North,upper,spot,power,2040,night) rate_limit(Middle,North,upper,power,2040,night) 1
 flow(Middle,North,upper,spot,power,2040,night) balance(North,power,2040,night) 1
 flow(Middle,North,upper,spot,power,2040,night) balance(Middle,power,2040,night) -1.0526315789473684
 flow(Middle,South,lower,spot,power,2030,day) balance(Middle,power,2030,day) -1.1111111111111112
 flow(Middle,South,lower,spot,power,2030,day) balance(South,power,2030,day) 1
 flow(Middle,South,lower,spot,power,2030,night) balance(Middle,power,2030,night) -1.1111111111111112
 flow(Middle,South,lower,spot,power,2030,night) balance(South,power,2030,night) 1
 flow(Middle,South,lower,spot,power,2040,day) balance(Middle,power,2040,day) -1.1111111111111112
 flow(Middle,South,lower,spot,power,2040,day) balance(South,power,2040,day) 1
 flow(Middle,South,lower,spot,power,2040,night) balance(Middle,power,2040,night) -1.1111111111111112
 flow(Middle,South,lower,spot,power,2040,night) balance(South,power,2040,night) 1
 flow(South,Middle,lower,spot,power,2030,day) balance(Middle,power,2030,day) 1
 flow(South,Middle,lower,spot,power,2030,day) balance(South,power,2030,day) -1.1111111111111112
 flow(South,Middle,lower,spot,power,2030,night) balance(Middle,power,2030,night) 1
 flow(South,Middle,lower,spot,power,2030,night) balance(South,power,2030,night) -1.1111111111111112
 flow(South,Middle,lower,spot,power,2040,day) balance(Middle,power,2040,day) 1
 flow(South,Middle,lower,spot,power,2040,day) balance(South,power,2040,day) -1.1111111111111112
 flow(South,Middle,lower,spot,power,2040,night) balance(Middle,power,2040,night) 1
 flow(South,Middle,lower,spot,power,2040,night) balance(South,power,2040,night) -1.1111111111111112
 activity(North,hydro,2030,day) cost 39.56211882357364
 activity(North,hydro,2030,day) balance(North,power,2030,day) 1
 activity(North,hydro,2030,night) cost 39.56211882357364
 activity(North,hydro,2030,night) balance(North,power,2030,night) 1
 activity(North,hydro,2040,day) cost 24.28770908394621
 activity(North,hydro,2040,day) balance(North,power,2040,day) 1
 activity(North,hydro,2040,night) cost 24.28770908394621
 activity(North,hydro,2040,night) balance(North,power,2040,night) 1
 new_capacity(Middle,gas,2030) cost 80
 new_capacity(Middle,gas,2030) capacity(Middle,gas,2030) -1
 new_capacity(Middle,gas,2030) capacity(Middle,gas,2040) -1
 new_capacity(Middle,gas,2040) cost 30.43104093451848
 new_capacity(Middle,gas,2040) capacity(Middle,gas,2040) -1
 capacity(Middle,gas,2030) capacity(Middle,gas,2030) 1
 capacity(Middle,gas,2030) rate_limit(Middle,gas,2030,day) -0.5
 capacity(Middle,gas,2030) rate_limit(Middle,gas,2030,night) -0.5
 capacity(Middle,gas,2030) peak(Middle,power,2030,day) 1
 capacity(Middle,gas,2030) peak(Middle,power,2030,night) 1
 capacity(Middle,gas,2040) capacity(Middle,gas,2040) 1
 capacity(Middle,gas,2040) rate_limit(Middle,gas,2040,day) -0.5
 capacity(Middle,gas,2040) rate_limit(Middle,gas,2040,night) -0.5
 capacity(Middle,gas,2040) peak(Middle,power,2040,day) 1
 capacity(Middle,gas,2040) peak(Middle,power,2040,night) 1
 activity(Middle,gas,2030,day) cost 395.62118823573644
 activity(Middle,gas,2030,day) rate_limit(Middle,gas,2030,day) 1
 activity(Middle,gas,2030,day) balance(Middle,power,2030,day) 1
 activity(Middle,gas,2030,night) cost 395.62118823573644
 activity(Middle,gas,2030,night) rate_limit(Middle,gas,2030,night) 1
 activity(Middle,gas,2030,night) balance(Middle,power,2030,night) 1
 activity(Middle,gas,2040,day) cost 242.87709083946208
 activity(Middle,gas,2040,day) rate_limit(Middle,gas,2040,day) 1
 activity(Middle,gas,2040,day) balance(Middle,power,2040,day) 1
 activity(Middle,gas,2040,night) cost 242.87709083946208
 activity(Middle,gas,2040,night) rate_limit(Middle,gas,2040,night) 1
 activity(Middle,gas,2040,night) balance(Middle,power,2040,night) 1
 new_capacity(South,gas,2030) cost 80
 new_capacity(South,gas,2030) capacity(South,gas,2030) -1
 new_capacity(South,gas,2030) capacity(South,gas,2040) -1
 new_capacity(South,gas,2040) cost 30.43104093451848
 new_capacity(South,gas,2040) capacity(South,gas,2040) -1
 capacity(South,gas,2030) capacity(South,gas,2030) 1
 capacity(South,gas,2030) rate_limit(South,gas,2030,day) -0.5
 capacity(South,gas,2030) rate_limit(South,gas,2030,night) -0.5
 capacity(South,gas,2040) capacity(South,gas,2040) 1
 capacity(South,gas,2040) rate_limit(South,gas,2040,day) -0.5
 capacity(South,gas,2040) rate_limit(South,gas,2040,night) -0.5
 activity(South,gas,2030,day) cost 490.5702734123132
 activity(South,gas,2030,day) rate_limit(South,gas,2030,day) 1
 activity(South,gas,2030,day) balance(South,power,2030,day) 1
 activity(South,gas,2030,night) cost 490.5702734123132
 activity(South,gas,2030,night) rate_limit(South,gas,2030,night) 1
 activity(South,gas,2030,night) balance(South,power,2030,night) 1
 activity(South,gas,2040,day) cost 301.167592640933
 activity(South,gas,2040,day) rate_limit(South,gas,2040,day) 1
 activity(South,gas,2040,day) balance(South,power,2040,day) 1
 activity(South,gas,2040,night) cost 301.167592640933
 activity(South,gas,2040,night) rate_limit(South,gas,2040,night) 1
 activity(South,gas,2040,night) balance(South,power,2040,night) 1
RHS
 RHS capacity(upper,2030) 10
 RHS capacity(upper,2040) 10
 RHS balance(North,power,2030,day) 5
 RHS balance(North,power,2030,night) 5
 RHS balance(North,power,2040,day) 6
 RHS balance(North,power,2040,night) 6
 RHS balance(Middle,power,2030,day) 10
 RHS balance(Middle,power,2030,night) 10
 RHS balance(Middle,power,2040,day) 12.5
 RHS balance(Middle,power,2040,night) 12.5
 RHS peak(Middle,power,2030,day) 22
 RHS peak(Middle,power,2030,night) 22
 RHS peak(Middle,power,2040,day) 27.500000000000004
 RHS peak(Middle,power,2040,night) 27.500000000000004
 RHS balance(South,power,2030,day) 28
 RHS balance(South,power,2030,night) 12
 RHS balance(South,power,2040,day) 35
 RHS balance(South,power,2040,night) 15
BOUNDS
 UP BND flow(Middle,South,lower,spot,power,2030,day) 7.5
 UP BND flow(Middle,South,lower,spot,power,2030,night) 7.5
 UP BND flow(Middle,South,lower,spot,power,2040,day) 7.5
 UP BND flow(Middle,South,lower,spot,power,2040,night) 7.5
 UP BND flow(South,Middle,lower,spot,power,2030,day) 7.5
 UP BND flow(South,Middle,lower,spot,power,2030,night) 7.5
 UP BND flow(South,Middle,lower,spot,power,2040,day) 7.5
 UP BND flow(South,Middle,lower,spot,power,2040,night) 7.5
 UP BND activity(North,hydro,2030,day) 30
 UP BND activity(North,hydro,2030,night) 30
 UP BND activity(North,hydro,2040,day) 30
 UP BND activity(North,hydro,2040,night) 30
ENDATA

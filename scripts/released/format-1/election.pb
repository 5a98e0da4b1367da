META
key;value
description;Łąka, a synthetic village
country;Poland
unit;Łąka
instance;2026
rule;greedy
date_begin;01.03.2026
date_end;15.03.2026
currency;PLN
max_sum_points;4
num_projects;5
num_votes;7
budget;1000.5
vote_type;cumulative
PROJECTS
project_id;cost;name;category
007;400.25;"Benches; ""Oak"" Lane";Streets
b;300;=Pond;Parks
c;350;Żłobek, fence;Families
d;250;Lamps;Streets
e;900;Stage;Culture
VOTES
voter_id;vote;points;age
1;007,b;3,1;34
2;007,b;2,2;51
3;c;4;
4;c,d;1,3;19
5;e,007;3,1;70
6;;;44
7;d,b;2,2;28

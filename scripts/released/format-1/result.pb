META
key;value
description;Łąka, a synthetic village
country;Poland
unit;Łąka
instance;2026
rule;unknown
date_begin;01.03.2026
date_end;15.03.2026
currency;PLN
max_sum_points;4
count_settings;"{""rule"":""mes"",""utility"":""points"",""completion"":""add1u"",""increment"":""1"",""add1Stop"":""exhaustive"",""add1Start"":""exact"",""comparison"":false,""tieBreak"":""lot:7"",""minSupporters"":""2"",""exclusive"":[[""b"",""d""]]}"
num_projects;5
num_votes;7
budget;1000.5
vote_type;cumulative
PROJECTS
project_id;cost;name;category;selected
007;400.25;"Benches; ""Oak"" Lane";Streets;1
b;300;=Pond;Parks;0
c;350;Żłobek, fence;Families;1
d;250;Lamps;Streets;1
e;900;Stage;Culture;0
VOTES
voter_id;vote;points;age
1;007,b;3,1;34
2;007,b;2,2;51
3;c;4;
4;c,d;1,3;19
5;e,007;3,1;70
6;;;44
7;d,b;2,2;28

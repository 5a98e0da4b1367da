META
key;value
description;Łąka, a synthetic village
country;Poland
unit;Łąka
instance;2026
num_projects;5
num_votes;6
budget;1000.5
vote_type;cumulative
rule;unknown
date_begin;01.03.2026
date_end;15.03.2026
max_length;2
max_sum_points;4
currency;PLN
comment;"#1: @pb count_settings={""rule"":""greedy"",""utility"":""cost"",""completion"":""none"",""misfit"":""stop"",""tieBreak"":""lower-cost,more-supporters,file-order"",""caps"":[""category:Streets=500""],""reserve"":""0.1"",""limits"":[""max_length=2""],""beyondLimits"":""set-aside""} #2: @pb regulation_sha256=9b7b0d077c0a715d6d9b64cb68c40ce9ce2403f85f6a26b5e471ea33423bd644 #3: @pb blank_ballots=1"
PROJECTS
project_id;cost;votes;score;name;category;selected
007;400.25;3;6;"Benches; ""Oak"" Lane";Streets;1
b;300;3;5;=Pond;Parks;1
c;350;2;5;Żłobek, fence;Families;2
d;250;2;5;Lamps;Streets;0
e;900;1;3;Stage;Culture;0
VOTES
voter_id;vote;points
1;e,007;3,1
2;007,b;2,2
3;007,b;3,1
4;b,d;2,2
5;d,c;3,1
6;c;4

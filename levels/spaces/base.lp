% The second phase of DIORAMA, as Smith and Mateas describe it: buildings on a map from `terrain`.
%
%     warren generate land.warren --space base
%
% pins that map, and __under says that a pin is still kept by the ground under a building.
#const w = 8.
#const h = w.
#const halls = w*h/144.
#const factories = 1.
#const depots = 2.
#const towers = 2.
#const margin = 3.   % more clear ground than this between two buildings is no better

tile((1..w,1..h)).
beside((X,Y),(X+DX,Y+DY)) :- tile((X,Y)), (DX,DY) = (1,0; -1,0; 0,1; 0,-1), tile((X+DX,Y+DY)).

% The ground, as in `terrain`. Where nothing is pinned, it is a plain.
1 { __under(C,(0..4;base;well)) } 1 :- tile(C).
#heuristic __under(C,2) : tile(C). [1,true]
height(C,H) :- __under(C,H), H = 1..4.
height(C,2) :- __under(C,base).
height(C,1) :- __under(C,well).
path(C,D) :- beside(C,D), height(C,H), height(D,G), |H-G| <= 1.
reached(C) :- __under(C,base).
reached(C) :- tile(C), not __under(_,base).
reached(D) :- reached(C), path(C,D).

% The design. A site is a kind of building, its top left corner, its width and its depth.
kind(hall,halls; factory,factories; depot,depots; tower,towers).
size(hall,3,3; factory,2,2; depot,2,1; depot,1,2; tower,1,1).
site(site(K,X,Y,W,D)) :- size(K,W,D), kind(K,N), N > 0, tile((X,Y)), tile((X+W-1,Y+D-1)).
covers(S,(X..X+W-1,Y..Y+D-1)) :- site(S), S = site(_,X,Y,W,D).
corner(S,(X,Y)) :- site(S), S = site(_,X,Y,_,_).
is_a(S,K) :- site(S), S = site(K,_,_,_,_).
{ built(S) : is_a(S,K) } N :- kind(K,N).
:- tile(C), 2 { built(S) : covers(S,C) }.

covered(C) :- built(S), covers(S,C).
sprite(C,K) :- built(S), is_a(S,K), covers(S,C).
sprite(C,N) :- __under(C,N), not covered(C).

level(S) :- corner(S,_), H = 1..3, __under(C,H) : covers(S,C).
flaw(level_ground,C) :- built(S), corner(S,C), not level(S).
flaw(in_reach,C) :- built(S), corner(S,C), not reached(C).

% Grow each building by M cells to the right and down: if two then overlap, fewer than M lie between.
shades(S,M,(X..X+W+M-1,Y..Y+D+M-1)) :- site(S), S = site(_,X,Y,W,D), M = 1..margin.
shades(S,1,(X..X+W,Y..Y+D)) :- site(S), S = site(_,X,Y,W,D).
squeezed(M,C) :- tile(C), M = (1;2..margin), 2 { built(S) : shades(S,M,C) }.
flaw(way_round,C) :- squeezed(1,C).

% Clockwise round a building, the steps that can be walked must make one stretch, and that must pass
% every cell that the site could be left by. Then no building cuts any way off.
round(S,(U,Y-1),(U+1,Y-1); S,(U+1,Y+D),(U,Y+D)) :- site(S), S = site(_,X,Y,W,D), U = X-1..X+W-1.
round(S,(X+W,V),(X+W,V+1); S,(X-1,V+1),(X-1,V)) :- site(S), S = site(_,X,Y,W,D), V = Y-1..Y+D-1.
stretch_from(S,C) :- built(S), round(S,B,C), round(S,C,D), path(C,D), not path(B,C).
flaw(way_round,C) :- corner(S,C), 2 { stretch_from(S,B) }.
flaw(way_round,C) :- built(S), corner(S,C), round(S,A,B), round(S,B,D), covers(S,E), path(E,B),
                     not path(A,B), not path(B,D).

% The wishes, in order: all the buildings, as wide a margin between them as can be, and as many as
% can be in line with another, by their left or their top side.
unbuilt(K,I) :- kind(K,N), I = 1..N, { built(S) : is_a(S,K) } < I.
on_line(S,x,X; S,y,Y) :- corner(S,(X,Y)).
shared(A,I) :- on_line(_,A,I), 2 { built(S) : on_line(S,A,I) }.
astray(C) :- built(S), corner(S,C), not shared(A,I) : on_line(S,A,I).
#minimize { 1@3,K,I : unbuilt(K,I); 1@2,M : squeezed(M,_); 1@1,C : astray(C) }.

glyph(base,"b"; well,"w"; hall,"H"; factory,"F"; depot,"d"; tower,"t").
glyph(0,"≈"; 4,"▲"; base,"⌂"; well,"¤").
colour(0,blue; 1,yellow; 2,green; 3,brown; 4,white; base,red; well,magenta).
colour(K,cyan) :- kind(K,_).

#show tile/1.
#show sprite/2.

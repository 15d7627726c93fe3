% A map for a strategy game, after Warzone 2100's generator DIORAMA as Smith and Mateas describe it.
% Each cell has a height: 0 is sea, and 4 a peak. Between heights two or more apart is a cliff.
#const w = 8.
#const h = w.
#const wells = 3.

tile((1..w,1..h)).
beside((X,Y),(X+DX,Y+DY)) :- tile((X,Y)), (DX,DY) = (1,0; -1,0; 0,1; 0,-1), tile((X+DX,Y+DY)).

% The design. Bases stand at height 2 and oil wells at height 1, so the map need not say so.
1 { height(C,0..4) } 1 :- tile(C).
1 { base(B,C) : tile(C) } 1 :- B = 1..2.
wells { well(C) : tile(C) } wells.
:- base(_,C), not height(C,2).
:- well(C), not height(C,1).
:- base(1,C), base(2,D), D <= C.
sprite(C,base) :- base(_,C).
sprite(C,well) :- well(C).
sprite(C,H) :- height(C,H), not base(_,C), not well(C).

cliff(C,D) :- beside(C,D), height(C,H), height(D,G), |H-G| > 1.
reached(C) :- base(1,C).
reached(D) :- reached(C), beside(C,D), not cliff(C,D), not height(D,0).

flaw(bases_meet,C) :- base(2,C), not reached(C).
flaw(wells_in_reach,C) :- well(C), not reached(C).
flaw(peaks_out_of_reach,C) :- height(C,4), reached(C).
flaw(guarded,C) :- base(_,C), not 1 #count { D : cliff(C,D), not height(D,0) } 2.
flaw(sea,(1,1)) :- not w*h/8 #count { C : height(C,0) } w*h/4.
flaw(peaks,(1,1)) :- not 2 #count { C : height(C,4) } w*h/8.
flaw(smooth,C) :- height(C,H), H < 4, #count { D : beside(C,D), height(D,H) } < 2.
flaw(smooth,C) :- height(C,4), #count { D : beside(C,D), height(D,4) } < 1.

% The wishes, in order. Each counts what falls short, so that a cost of nothing ends the search.
% First the bases as far apart as can be.
bases_within(|X-U|+|Y-V|) :- base(1,(X,Y)), base(2,(U,V)).
bases_within(N+1) :- bases_within(N), N < w+h.
#minimize { 1@3,N : bases_within(N), N < w+h-2 }.

% Then the wells spread fairly: none within three steps of another,
% and as many nearer to one base as to the other.
apart((X,Y),(U,V),|X-U|+|Y-V|) :- tile((X,Y)), tile((U,V)), |X-U|+|Y-V| <= 3.
crowded(C) :- well(C), well(D), apart(C,D,_), C < D.
across(B,X) :- base(B,(X,_)).
down(B,Y) :- base(B,(_,Y)).
lead_x(X,|X-U|-|X-V|) :- across(1,U), across(2,V), X = 1..w.
lead_y(Y,|Y-U|-|Y-V|) :- down(1,U), down(2,V), Y = 1..h.
side(1,(X,Y)) :- well((X,Y)), #sum { N,x : lead_x(X,N); M,y : lead_y(Y,M) } < 0.
side(2,(X,Y)) :- well((X,Y)), #sum { N,x : lead_x(X,N); M,y : lead_y(Y,M) } > 0.
favoured(B,N) :- B = 1..2, N = 1..wells, #sum { 1,C : side(B,C); -1,C : side(3-B,C) } >= N.
#minimize { 1@2,C : crowded(C); 1@2,B,N : favoured(B,N) }.

% Then cliffs that defend them: three peaks within two steps of each base.
close(B,D) :- base(B,C), apart(C,D,1..2).
exposed(B,N) :- B = 1..2, N = 1..3, #count { D : close(B,D), height(D,4) } < N.
#minimize { 1@1,B,N : exposed(B,N) }.

glyph(0,"≈"; 4,"▲"; base,"⌂"; well,"¤").
colour(0,blue; 1,yellow; 2,green; 3,brown; 4,white; base,red; well,magenta).

#show tile/1.
#show sprite/2.

% The gem-and-altar dungeon, after Nelson and Smith. The player fetches the gem, takes it to the
% altar and leaves, and no play may do any of the three in fewer than `leg` steps.
#const w = 10.
#const h = w.
#const leg = w.

tile((1..w,1..h)).
beside((X,Y),(X+DX,Y+DY)) :- tile((X,Y)), (DX,DY) = (1,0; -1,0; 0,1; 0,-1), tile((X+DX,Y+DY)).

% The design: what may stand where.
sprite((1,1),start).
sprite((w,h),exit).
{ sprite(C,(wall;gem;altar)) } 1 :- tile(C), C != (1,1), C != (w,h).
:- N = (gem;altar), #count { C : sprite(C,N) } != 1.

% Matters of style are flaws, so that each can be turned off, and `check` can point at it.
flaw(thick_walls,C) :- sprite(C,wall), #count { D : beside(C,D), sprite(D,wall) } < 2.
flaw(gem_nook,C) :- sprite(C,gem), #count { D : beside(C,D), sprite(D,wall) } < 3.
flaw(altar_room,C) :- sprite(C,altar), #count { D : beside(C,D) } < 4.
flaw(altar_room,C) :- sprite(C,altar), beside(C,D), sprite(D,wall).
flaw(altar_room,C) :- sprite(C,altar), beside(C,D), beside(D,E), sprite(E,wall).
flaw(half_walls,(1,1)) :- #count { C : sprite(C,wall) } < (w*h+1)/2.

% Everything that is open can be walked to.
reached((1,1)).
reached(D) :- reached(C), beside(C,D), not sprite(D,wall).
flaw(playable,C) :- sprite(C,(gem;altar;exit)), not reached(C).
flaw(connected,C) :- tile(C), not sprite(C,wall), not reached(C).

% A shortest path can be worked out, so this game needs no __concept: within(N,C,K) says that C is
% at most K steps from the tile N.
within(N,C,0) :- N = (start;altar;exit), sprite(C,N).
within(N,C,K+1) :- within(N,C,K), K+1 < leg.
within(N,D,K+1) :- within(N,C,K), K+1 < leg, beside(C,D), not sprite(D,wall).
flaw(shortcut,C) :- (N,M) = (start,gem; altar,gem; exit,altar), sprite(C,M), within(N,C,leg-1).

#show tile/1.
#show sprite/2.

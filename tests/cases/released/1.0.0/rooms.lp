% warren: kind rooms
% warren: hp 2
tile((1,1)). sprite((1,1),none).
tile((2,1)). sprite((2,1),boss).
tile((3,1)). sprite((3,1),none).
tile((4,1)). sprite((4,1),none).
tile((1,2)). sprite((1,2),none).
tile((2,2)). sprite((2,2),"NES").
tile((3,2)). sprite((3,2),"EW").
tile((4,2)). sprite((4,2),"SW").
tile((1,3)). sprite((1,3),none).
tile((2,3)). sprite((2,3),"NES").
tile((3,3)). sprite((3,3),"EW_13").
tile((4,3)). sprite((4,3),"NW").
tile((1,4)). sprite((1,4),none).
tile((2,4)). sprite((2,4),initial).
tile((3,4)). sprite((3,4),none).
tile((4,4)). sprite((4,4),none).

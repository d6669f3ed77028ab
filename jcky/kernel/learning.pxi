# Training a ranking model. The twin of ranking/examples.py and ranking/learning.py.

cdef struct Choice:
    # One edge, with its children numbered as the example numbers them.
    int left, right
    int words, spans, rule  # its parts
    double prior, loss


@cython.final
cdef class Example:
    """A gold sentence's forest, cut down to what training needs. The last node is the root."""

    cdef Vector features, part_ends  # a part starts where the one before it ends
    cdef Vector choices, node_ends  # and so do a node's choices
    cdef uint64_t mask  # covers every feature

    def __cinit__(self, Vector features not None, Vector part_ends not None,
                  Vector choices not None, Vector node_ends not None, uint64_t mask):
        self.features, self.part_ends, self.mask = features, part_ends, mask
        self.choices, self.node_ends = choices, node_ends

    def __reduce__(self):
        return Example, (self.features, self.part_ends, self.choices, self.node_ends, self.mask)

    cdef Vector expected_parts(self, double* scores, double per_loss, double least):
        """Return how often each part is expected in a parse, by inside-outside.

        A choice's score gains `per_loss` times its loss. Nodes less likely than `least` are
        skipped.
        """
        cdef int* ends = self.node_ends.ints()
        cdef Choice* choices = <Choice*>self.choices.data
        cdef Vector by_part = vector(sizeof(double), self.part_ends.size)
        cdef Vector by_node = vector(sizeof(double), self.node_ends.size * 2)
        cdef Vector by_choice = vector(sizeof(double), self.choices.size)
        cdef double* expected = by_part.floats()
        cdef double* inside = by_node.floats()
        cdef double* reached = inside + self.node_ends.size
        cdef double* shares = by_choice.floats()
        cdef double flow
        cdef int node, at
        cdef Choice choice
        for node in range(1, self.node_ends.size):
            for at in range(ends[node - 1], ends[node]):
                choice = choices[at]
                shares[at] = (
                    scores[choice.words] + scores[choice.spans] + scores[choice.rule]
                    + choice.prior + per_loss * choice.loss
                    + inside[choice.left] + inside[choice.right]
                )
            inside[node] = normalise(shares + ends[node - 1], ends[node] - ends[node - 1])
        reached[self.node_ends.size - 1] = 1
        for node in reversed(range(1, self.node_ends.size)):
            if reached[node] > least:
                for at in range(ends[node - 1], ends[node]):
                    choice, flow = choices[at], reached[node] * shares[at]
                    reached[choice.left] += flow
                    reached[choice.right] += flow
                    expected[choice.words] += flow
                    expected[choice.spans] += flow
                    expected[choice.rule] += flow
        return by_part


cdef inline double normalise(double* totals, int count) noexcept:
    """Turn logs into shares of their sum, in place, and return the log of that sum."""
    cdef double top = totals[0], mass = 0
    cdef int at
    if count == 1:
        totals[0] = 1
        return top
    for at in range(count):
        top = max(top, totals[at])
    for at in range(count):
        totals[at] = exp(totals[at] - top)
        mass += totals[at]
    for at in range(count):
        totals[at] /= mass
    return top + log(mass)


def make_example(
    Forest forest not None, Templates templates not None, clues, list rule_features not None,
    list priors not None, losses,
):
    """Make a training example of a forest, with the features and the loss of each edge."""
    cdef Features features = Features(forest, templates, clues)
    cdef Walk walk = Walk(forest)
    cdef Vector choices = vector(sizeof(Choice)), ends = vector(sizeof(int), 1)
    cdef Vector places = vector(sizeof(int), forest.nodes.size)  # the number in the example
    cdef Vector arc_losses = vector(sizeof(double), 1)
    cdef Memo rule_parts = Memo(), arcs = Memo()
    cdef int* place = places.ints()
    cdef int* heads = features.heads.ints()
    cdef int node, at, rule, known
    cdef Edge edge, arc
    cdef Parts parts
    cdef double loss
    cdef bint has_brackets = losses.has_brackets
    below(0, len(forest.roots))  # there must be a parse
    features.find()
    for node in forest.sorted.ints()[: forest.sorted.size]:
        for at in range(walk.read(node)):
            edge, rule = walk.edges[at], rule_parts.get(walk.edges[at].production, 0, 0)
            if not rule and rule_features[edge.production] is not None:
                features.features.push(below(rule_features[edge.production], templates.mask + 1))
                features.ends.push(features.features.size)
                rule = rule_parts.put(edge.production, 0, 0, features.ends.size - 1)
            if edge.left == NOTHING:
                loss = losses.of_word(forest.item(node), heads[node])
            else:
                arc = forest.table.rules.head_last(edge)
                known = arcs.get(heads[arc.left], heads[arc.right], 0)
                if not known:
                    loss = losses.of_arc(heads[arc.left], heads[arc.right])
                    known = arcs.put(heads[arc.left], heads[arc.right], 0, arc_losses.size)
                    (<double*>arc_losses.add(1))[0] = loss
                loss = arc_losses.floats()[known]
            parts = (<Parts*>features.of_edges.data)[forest.at(node).first_edge + at]
            if has_brackets and parts.spans != NO_PART:
                loss += <double>losses.of_phrase(forest.item(node), forest.item(arc.left))
            (<Choice*>choices.add(1))[0] = Choice(
                place[edge.left], place[edge.right], parts.words, parts.spans, rule,
                priors[edge.production], loss,
            )
        place[node] = ends.size
        ends.push(choices.size)
    for node in forest.roots:
        (<Choice*>choices.add(1))[0] = Choice(place[node], 0, NO_PART, NO_PART, NO_PART, 0, 0)
    ends.push(choices.size)
    return Example(features.features, features.ends, choices, ends, templates.mask)


cdef struct History:
    # What learning keeps of a feature beside its weight, together so that it is read at once.
    double squares  # the sum of its squared gradients, for AdaGrad
    double dated  # the sum of its changes, each times its step, for averaging
    double gradient
    int due  # whether the present step has given it a gradient


@cython.final
cdef class Learner:
    """Learns the weights of features from one example at a time, and averages them."""

    cdef Vector weights, histories
    cdef double rate, margin, damping, strictness, negligible, unreached
    cdef Py_ssize_t step

    def __cinit__(self, int bits, settings):
        cdef Py_ssize_t at
        (self.rate, self.margin, self.damping, self.strictness, self.negligible,
         self.unreached) = settings
        self.weights = vector(sizeof(double), 1 << below(bits, 31))
        self.histories = vector(sizeof(History), self.weights.size)
        for at in range(self.histories.size):
            (<History*>self.histories.data)[at].squares = self.damping

    def learn(self, Example example not None):
        """Move the weights towards the example's parses of low loss, and away from the others."""
        cdef int* features = example.features.ints()
        cdef int* ends = example.part_ends.ints()
        cdef double* weights = self.weights.floats()
        cdef Vector scores = vector(sizeof(double), example.part_ends.size)
        cdef int part, feature
        cdef double total
        below(example.mask, self.weights.size)
        for part in range(1, scores.size):
            total = 0
            for feature in features[ends[part - 1] : ends[part]]:
                total += weights[feature]
            scores.floats()[part] = total
        self.update(
            example,
            example.expected_parts(scores.floats(), -self.strictness, self.unreached),
            example.expected_parts(scores.floats(), self.margin, self.unreached),
        )
        self.step += 1

    cdef int update(self, Example example, Vector wanted, Vector expected) except -1:
        """Take one AdaGrad step, given how often each part is wanted and how often expected."""
        cdef int* ends = example.part_ends.ints()
        cdef History* histories = <History*>self.histories.data
        cdef History* history
        cdef Vector due = vector(sizeof(int), example.features.size)
        cdef int part, feature, count = 0
        cdef double error, change
        for part in range(1, wanted.size):
            error = wanted.floats()[part] - expected.floats()[part]
            if fabs(error) > self.negligible:
                for feature in example.features.ints()[ends[part - 1] : ends[part]]:
                    due.ints()[count] = feature
                    count += 1 - histories[feature].due
                    histories[feature].due = 1
                    histories[feature].gradient += error
        for feature in due.ints()[:count]:
            history = histories + feature
            history.squares += history.gradient * history.gradient
            change = self.rate * history.gradient / sqrt(history.squares)
            self.weights.floats()[feature] += change
            history.dated += change * self.step
            history.gradient, history.due = 0, 0
        return 0

    def averages(self):
        """Return the averaged weights as signed bytes, and the scale to multiply them by."""
        cdef Vector rounded = vector(sizeof(int8_t), self.weights.size)
        cdef double scale = 0
        cdef Py_ssize_t at
        for at in range(rounded.size):
            scale = max(scale, fabs(self.average(at)))
        scale = scale / 127 or 1
        for at in range(rounded.size):
            (<int8_t*>rounded.data)[at] = <int8_t>rint(self.average(at) / scale)
        return rounded.data[: rounded.size], scale

    cdef inline double average(self, Py_ssize_t feature) noexcept:
        """Return the feature's weight, averaged over all steps."""
        cdef double dated = (<History*>self.histories.data)[feature].dated
        return self.weights.floats()[feature] - dated / max(self.step, 1)

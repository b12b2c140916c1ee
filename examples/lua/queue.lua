--- Adds an item at the back of a queue.
--- @param queue the table that holds the items
--- @param item any value but `nil`
--- @see queue_pop
function queue_push(queue, item)
  queue[#queue + 1] = item
end

--- Takes the oldest item out of a queue.
--- @param queue the table that holds the items
--- @return the item, or `nil` when the queue is empty
function queue_pop(queue)
  return table.remove(queue, 1)
end
